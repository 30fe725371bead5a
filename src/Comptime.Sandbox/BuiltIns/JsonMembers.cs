using System.Collections;
using System.Reflection;
using System.Text.Json.Serialization.Metadata;
using Comptime.Sandbox.Values;

namespace Comptime.Sandbox.BuiltIns;

/// <summary>Has the serializer fill or demand the members that it would otherwise skip without a word.</summary>
static class JsonMembers
{
    public static void Complete(JsonTypeInfo type)
    {
        foreach (
            var property in type.Properties.Where(property =>
                property is { Set: null, Get: not null, AssociatedParameter: null }
            )
        )
        {
            property.Set = SetterOf(property);
        }

        // For a struct, the serializer ignores the constructor.
        if (
            type is { Kind: JsonTypeInfoKind.Object, Type.IsValueType: true, CreateObject: not null }
            && type.Type.GetConstructors() is [var constructor]
        )
        {
            var parameters = constructor.GetParameters();
            foreach (var property in type.Properties.Where(property => property.Set is not null))
            {
                var name = ((MemberInfo)property.AttributeProvider!).Name;
                property.IsRequired |= Array.Exists(parameters, parameter =>
                    !parameter.HasDefaultValue && name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase)
                );
            }

            if (Array.Exists(parameters, parameter => parameter.HasDefaultValue))
            {
                type.CreateObject = () =>
                    constructor.Invoke([
                        .. parameters.Select(parameter => parameter.HasDefaultValue ? parameter.DefaultValue : null),
                    ]);
            }
        }
    }

    static Action<object, object?>? SetterOf(JsonPropertyInfo property)
    {
        var info = (MemberInfo)property.AttributeProvider!;
        var store = info is FieldInfo or PropertyInfo { CanWrite: true }
            ? info
            : info.DeclaringType!.GetField($"<{info.Name}>k__BackingField", DataMember.Declared);
        var collection = property
            .PropertyType.GetInterfaces()
            .Append(property.PropertyType)
            .FirstOrDefault(type => RuntimeTypes.Definition(type) == typeof(ICollection<>));
        if (store is null && collection is null)
        {
            return null;
        }

        return (owner, value) =>
        {
            if (
                value is not null
                && collection is not null
                && property.Get!(owner) is { } own
                && collection.GetProperty("IsReadOnly")!.GetValue(own) is false
            )
            {
                collection.GetMethod("Clear")!.Invoke(own, null);
                ((IEnumerable)value)
                    .Cast<object?>()
                    .ToList()
                    .ForEach(item => collection.GetMethod("Add")!.Invoke(own, [item]));
            }
            else if (store is not null)
            {
                new DataMember(store).Set(owner, value);
            }
        };
    }
}
