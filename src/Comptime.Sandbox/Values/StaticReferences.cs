using System.Collections;
using System.Reflection;

namespace Comptime.Sandbox.Values;

/// <summary>Describes an object that came from a <c>static readonly</c> field as a read of that field.</summary>
static class StaticReferences
{
    static readonly Dictionary<Type, bool> KeepsIdentityByType = [];
    static HashSet<StaticHolder> holders = [];
    static Assembly? project;

    /// <summary>Says which of the project's fields the results of the next job may name.</summary>
    public static void SetHolders(Assembly slice, StaticHolder[] jobHolders)
    {
        project = slice;
        holders = [.. jobHolders];
    }

    /// <returns>Null if the object is to be copied.</returns>
    public static Recipe? TryDescribe(object value, Type declaredType)
    {
        if (!KeepsIdentity(value))
        {
            return null;
        }

        // The first field to get an object is where it came from. A later one may be set from this very result.
        foreach (var (owner, name) in StaticFieldLog.StoresOf(value))
        {
            if (holders.Contains(new StaticHolder(RuntimeTypes.GenericDefinitionOf(owner).FullName!, name)))
            {
                return ReadOf(owner, name, value, declaredType, isInProject: true).With();
            }
        }

        if (value.GetType().Assembly != project && PublicStatics.FindHolderOf(value) is { } member)
        {
            return ReadOf(member.DeclaringType!, member.Name, value, declaredType, isInProject: false).With();
        }

        return null;
    }

    static ConstructionStep ReadOf(Type owner, string name, object value, Type declaredType, bool isInProject)
    {
        return StepCache.GetOrCreate(new(declaredType, $"static {name}", [owner]), Create);

        // The step has the type of the place where the object stands, as the object's own class may be private.
        ConstructionStep Create()
        {
            // No keyword starts with a capital.
            var read = char.IsUpper(name[0]) ? $"{{0}}.{name}" : $"{{0}}.@{name}";
            var needsCast = TypeOfMember(owner, name) != declaredType;
            return new()
            {
                Op = ValueOpCode.Make,
                Type = declaredType,
                Template = needsCast ? $"(({{1}})(object){read})" : read,
                NamedTypes = [owner, declaredType],
                StaticHolder = isInProject ? name : "",
                Run = (_, _) => value,
            };
        }
    }

    static Type? TypeOfMember(Type owner, string name)
    {
        const BindingFlags AnyStatic = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;
        return owner.GetField(name, AnyStatic)?.FieldType ?? owner.GetProperty(name, AnyStatic)?.PropertyType;
    }

    static bool KeepsIdentity(object value)
    {
        // These are data, and making them is work that belongs in the build.
        if (!RuntimeTypes.HasIdentity(value) || value is IEnumerable or Task)
        {
            return false;
        }

        var type = value.GetType();
        if (!KeepsIdentityByType.TryGetValue(type, out var keepsIdentity))
        {
            keepsIdentity = LacksEqualityOperator(type) || HasOnlyItsOwnInstances(type);
            KeepsIdentityByType[type] = keepsIdentity;
        }

        return keepsIdentity;
    }

    // Whatever Equals does, '==' compares references unless the class defines it.
    static bool LacksEqualityOperator(Type type)
    {
        var methods = type.GetMethods(BindingFlags.Public | BindingFlags.Static | BindingFlags.FlattenHierarchy);
        return !Array.Exists(methods, method => method.Name == "op_Equality");
    }

    // A smart enum may define '==', but no other code could make a copy of it.
    static bool HasOnlyItsOwnInstances(Type type)
    {
        var constructors = type.GetConstructors(BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance);
        return type.IsNestedPrivate || Array.TrueForAll(constructors, found => found.IsPrivate || found.IsFamily);
    }
}
