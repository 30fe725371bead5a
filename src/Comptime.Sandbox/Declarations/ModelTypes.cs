using System.Reflection;

namespace Comptime.Sandbox.Declarations;

/// <summary>Goes from the types in the sandbox to those of the model, and back.</summary>
static class ModelTypes
{
    public static RemoteNode NodeOf(Type type, RemoteModel model)
    {
        ArgumentNullException.ThrowIfNull(type);
        if (type is not StandInType && type.IsGenericTypeParameter)
        {
            return NodeOfTypeParameter(type, model);
        }

        if (model.Project.FindNodes("TypeNamed", QualifiedNameOf(type)) is not [var node])
        {
            throw new ArgumentException(
                $"MacroType.Of cannot describe '{type}', because the project's code cannot name that type. "
                    + "Pass a type that the project declares or references, such as its base class or an interface."
            );
        }

        return node;
    }

    /// <summary>The real type of a name that the engine gave.</summary>
    public static Type Load(string qualifiedName, RemoteModel model) =>
        Type.GetType(qualifiedName, name => AssemblyNamed(name, model), typeResolver: null, throwOnError: true)!;

    /// <summary>The value of an attribute's <c>typeof</c> argument.</summary>
    /// <remarks>The slice may have a type only for another macro's sake, so the job says which ones count.</remarks>
    public static Type ForTypeOf(RemoteNode argument)
    {
        var model = argument.Model;
        var standIn = new StandInType(argument);
        var projectTypes = standIn.TypesFrom(model.Slice);
        return projectTypes.All(Guard.Journal.Job.RealTypes.Contains) ? Load(standIn.QualifiedName, model) : standIn;
    }

    static Assembly AssemblyNamed(AssemblyName name, RemoteModel model) =>
        name.Name == model.Slice.GetName().Name ? model.Slice : model.Assemblies.LoadFromAssemblyName(name);

    // A nested type has copies of the type parameters around it, before its own.
    static RemoteNode NodeOfTypeParameter(Type parameter, RemoteModel model)
    {
        var position = parameter.GenericParameterPosition;
        var owner = parameter.DeclaringType!;
        while (position < OuterParameterCountOf(owner))
        {
            owner = owner.DeclaringType!;
        }

        return NodeOf(owner, model).FindNodes("Arguments")[position - OuterParameterCountOf(owner)];
    }

    static int OuterParameterCountOf(Type type) => type.DeclaringType?.GetGenericArguments().Length ?? 0;

    // AssemblyQualifiedName will not do: the engine's names have no versions, and a part may be a stand-in.
    static string QualifiedNameOf(Type type) =>
        type is StandInType standIn ? standIn.QualifiedName : $"{NameOf(type)}, {AssemblyNameOf(type)}";

    static string NameOf(Type type)
    {
        if (type.HasElementType)
        {
            var element = type.GetElementType()!;
            return NameOf(element) + type.Name[element.Name.Length..];
        }

        if (type.IsConstructedGenericType)
        {
            var arguments = type.GetGenericArguments().Select(argument => $"[{QualifiedNameOf(argument)}]");
            return $"{type.GetGenericTypeDefinition().FullName}[{string.Join(',', arguments)}]";
        }

        return type.FullName ?? "";
    }

    static string AssemblyNameOf(Type type) => new AssemblyName { Name = type.Assembly.GetName().Name }.FullName;
}
