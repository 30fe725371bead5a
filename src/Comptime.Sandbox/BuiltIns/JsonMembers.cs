using System.Collections;
using System.Reflection;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Comptime.Sandbox.Values;

namespace Comptime.Sandbox.BuiltIns;

/// <summary>Has the serializer fill or demand the members that it would otherwise skip without a word.</summary>
static class JsonMembers
{
    public static void Complete(JsonTypeInfo type)
    {
        foreach (var property in type.Properties)
        {
            var isSkipped = property is { Get: not null, Set: null, AssociatedParameter: null };
            if (isSkipped && !HasOwnRule(property))
            {
                property.Set = CreateSetter(property);
            }
        }

        // For a struct, the serializer ignores the constructor.
        var startsAsDefault = type is { Kind: JsonTypeInfoKind.Object, Type.IsValueType: true, CreateObject: not null };
        if (startsAsDefault && type.Type.GetConstructors() is [var constructor])
        {
            RequireMandatoryParameters(type, constructor);
            StartFromDefaultArguments(type, constructor);
        }
    }

    /// <summary>Whether an attribute says that a member is not read, or that the serializer adds to it.</summary>
    static bool HasOwnRule(JsonPropertyInfo property)
    {
        var ignore = MemberOf(property).GetCustomAttribute<JsonIgnoreAttribute>();
        if (ignore?.Condition == JsonIgnoreCondition.WhenReading)
        {
            return true;
        }

        return property.ObjectCreationHandling == JsonObjectCreationHandling.Populate
            && !property.PropertyType.IsValueType;
    }

    static void RequireMandatoryParameters(JsonTypeInfo type, ConstructorInfo constructor)
    {
        var mandatoryNames = constructor
            .GetParameters()
            .Where(parameter => !parameter.HasDefaultValue)
            .Select(parameter => parameter.Name)
            .ToList();
        foreach (var property in type.Properties.Where(property => property.Set is not null))
        {
            if (mandatoryNames.Contains(MemberOf(property).Name, StringComparer.OrdinalIgnoreCase))
            {
                property.IsRequired = true;
            }
        }
    }

    static void StartFromDefaultArguments(JsonTypeInfo type, ConstructorInfo constructor)
    {
        var parameters = constructor.GetParameters();
        if (Array.Exists(parameters, parameter => parameter.HasDefaultValue))
        {
            type.CreateObject = () => constructor.Invoke(Array.ConvertAll(parameters, DefaultArgument));
        }
    }

    static object? DefaultArgument(ParameterInfo parameter) =>
        parameter.HasDefaultValue ? parameter.DefaultValue : null;

    /// <returns>A setter for a member that the serializer cannot set, or null if the member is computed.</returns>
    static Action<object, object?>? CreateSetter(JsonPropertyInfo property)
    {
        var storage = FindStorage(MemberOf(property));
        var collectionType = RuntimeTypes.FindInterface(property.PropertyType, typeof(ICollection<>));
        if (storage is null && collectionType is null)
        {
            return null;
        }

        return Set;

        void Set(object owner, object? value)
        {
            // The owner's own collection is filled where it can be, since it may have a comparer or be shared.
            if (value is not null && collectionType is not null)
            {
                var collection = property.Get!(owner);

                // The serializer has added to it already, if the owner's type asks for that.
                if (ReferenceEquals(collection, value))
                {
                    return;
                }

                if (collection is not null && IsWritable(collection, collectionType))
                {
                    ReplaceItems(collection, collectionType, (IEnumerable)value);
                    return;
                }
            }

            if (storage is not null)
            {
                new DataMember(storage).Set(owner, value);
            }
        }
    }

    static MemberInfo MemberOf(JsonPropertyInfo property) => (MemberInfo)property.AttributeProvider!;

    /// <returns>The member if reflection can set it, or else the field behind an auto-property, or null.</returns>
    static MemberInfo? FindStorage(MemberInfo member)
    {
        if (member is FieldInfo or PropertyInfo { CanWrite: true })
        {
            return member;
        }

        return member.DeclaringType!.GetField($"<{member.Name}>k__BackingField", DataMember.DeclaredInstanceMembers);
    }

    static bool IsWritable(object collection, Type collectionType) =>
        collectionType.GetProperty("IsReadOnly")!.GetValue(collection) is false;

    static void ReplaceItems(object collection, Type collectionType, IEnumerable items)
    {
        collectionType.GetMethod("Clear")!.Invoke(collection, null);
        var add = collectionType.GetMethod("Add")!;
        foreach (var item in items)
        {
            add.Invoke(collection, [item]);
        }
    }
}
