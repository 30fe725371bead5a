using System.Runtime.CompilerServices;

namespace Comptime.Sandbox.Values;

/// <summary>Tuples, key-value pairs and anonymous types, whose one constructor takes their fields in order.</summary>
static class TupleRecipes
{
    /// <returns>Null if the value is none of these.</returns>
    public static Recipe? TryDescribe(object value)
    {
        var type = value.GetType();
        if (!RuntimeTypes.IsAnonymous(type) && !IsFrameworkTupleOrPair(value, type))
        {
            return null;
        }

        var step = StepCache.GetOrCreate(new(type, "tuple", []), () => CreateStep(type));
        var fieldValues = Array.ConvertAll(RuntimeTypes.FieldsOf(type), field => field.Get(value));
        return step.With(fieldValues);
    }

    static bool IsFrameworkTupleOrPair(object value, Type type)
    {
        if (!type.IsGenericType || !RuntimeTypes.IsFramework(type))
        {
            return false;
        }

        return value is ITuple || RuntimeTypes.GenericDefinitionOf(type) == typeof(KeyValuePair<,>);
    }

    static ConstructionStep CreateStep(Type type)
    {
        var constructor = ConstructionStep.New(type, type.GenericTypeArguments);
        var fields = RuntimeTypes.FieldsOf(type);
        if (RuntimeTypes.IsAnonymous(type))
        {
            // There is no template: the engine writes new { ... } from the names of the members.
            return new()
            {
                Op = ValueOpCode.Anonymous,
                Type = type,
                Slots = constructor.Slots,
                NamedTypes = constructor.NamedTypes,
                SlotLabels = Array.ConvertAll(fields, field => field.Label),
                Run = constructor.Run,
            };
        }

        return new()
        {
            Op = ValueOpCode.Make,
            Type = type,
            Template = constructor.Template,
            Slots = constructor.Slots,
            NamedTypes = constructor.NamedTypes,
            SlotLabels = Array.ConvertAll(fields, PublicLabelOf),
            Run = constructor.Run,
        };
    }

    // The user knows Tuple's field m_Item1 as Item1, and KeyValuePair's field key as Key.
    static string PublicLabelOf(DataMember field)
    {
        var name = field.Name.Replace("m_", "");
        return $".{char.ToUpperInvariant(name[0])}{name[1..]}";
    }
}
