using System.Reflection;
using Comptime.Sandbox.Values;

namespace Comptime.Sandbox.Declarations;

/// <summary>Makes attributes from their arguments, as the engine's <c>AttributeNode</c> gives them.</summary>
static class AttributeFactory
{
    /// <summary>The attributes of a declaration that are of a type, or of one derived from it.</summary>
    public static IReadOnlyList<Attribute> CreateAll(RemoteNode declaration, Type type) =>
        [.. declaration.FindNodes("Attributes", type.ToString()).Select(Create).Where(type.IsInstanceOfType)];

    public static Attribute Create(RemoteNode attribute)
    {
        if (attribute.ReadValue("Constructor") is not string parameterTypes)
        {
            throw new InvalidOperationException(
                $"The attribute '{attribute.Text("Class")}' cannot be made, because the project cannot see its "
                    + "constructor or the type of an argument. Ask only for the attributes that the macro needs."
            );
        }

        var type = ModelTypes.Load(attribute.Text("Class"), attribute.Model);
        var arguments = attribute.FindNodes("Arguments");
        var constructor = ConstructorOf(type, parameterTypes);
        var parameterCount = constructor.GetParameters().Length;
        var values = Array.ConvertAll(arguments[..parameterCount], ValueOf);
        var instance = (Attribute)constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, values, null);

        // The named arguments follow those of the constructor.
        foreach (var named in arguments[parameterCount..])
        {
            Assign(instance, named.Text("Member"), ValueOf(named));
        }

        return instance;
    }

    static ConstructorInfo ConstructorOf(Type type, string parameterTypes)
    {
        var declared = RuntimeTypes
            .GenericDefinitionOf(type)
            .GetConstructors(DataMember.DeclaredInstanceMembers)
            .FirstOrDefault(constructor => ParameterTypesOf(constructor) == parameterTypes);
        if (declared is null)
        {
            throw new MissingMethodException($"'{type}' has no constructor for ({parameterTypes}) at build time.");
        }

        return (ConstructorInfo)type.GetMemberWithSameMetadataDefinitionAs(declared);
    }

    static string ParameterTypesOf(ConstructorInfo constructor) =>
        string.Join(' ', constructor.GetParameters().Select(parameter => parameter.ParameterType));

    // A member may hide one of its name in a base class, and an override may leave the setter to its base.
    static void Assign(Attribute instance, string name, object? value)
    {
        const BindingFlags OwnPublicMembers = BindingFlags.Instance | BindingFlags.Public | BindingFlags.DeclaredOnly;
        for (var type = instance.GetType(); type is not null; type = type.BaseType)
        {
            if (type.GetField(name, OwnPublicMembers) is { } field)
            {
                field.SetValue(instance, value);
                return;
            }

            if (type.GetProperty(name, OwnPublicMembers)?.SetMethod is { } setter)
            {
                setter.Invoke(instance, BindingFlags.DoNotWrapExceptions, null, [value], null);
                return;
            }
        }

        throw new MissingMemberException(instance.GetType().FullName, name);
    }

    static object? ValueOf(RemoteNode argument) =>
        argument.Text("Kind") switch
        {
            "Null" => null,
            "Enum" => Enum.ToObject(TypeOf(argument), argument.ReadValue("Value")!),
            "Type" => ModelTypes.ForTypeOf(argument),
            "Array" => ArrayOf(argument),
            _ => argument.ReadValue("Value"),
        };

    static Array ArrayOf(RemoteNode argument)
    {
        var items = argument.FindNodes("Items");
        var array = Array.CreateInstanceFromArrayType(TypeOf(argument), items.Length);
        foreach (var (index, item) in items.Index())
        {
            array.SetValue(ValueOf(item), index);
        }

        return array;
    }

    static Type TypeOf(RemoteNode argument) => ModelTypes.Load(argument.Text("Type"), argument.Model);
}
