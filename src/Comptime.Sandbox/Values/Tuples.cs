using System.Runtime.CompilerServices;

namespace Comptime.Sandbox.Values;

/// <summary>Tuples, pairs and anonymous types, whose one constructor takes their fields in order.</summary>
static class Tuples
{
    public static Recipe? Describe(object value)
    {
        var type = value.GetType();
        if (
            !RuntimeTypes.IsAnonymous(type)
            && !(
                type.IsGenericType
                && RuntimeTypes.IsFramework(type)
                && (value is ITuple || RuntimeTypes.Definition(type) == typeof(KeyValuePair<,>))
            )
        )
        {
            return null;
        }

        return ConstructionStep
            .Once(new(type, "tuple", []), () => MakerOf(type))
            .With(Array.ConvertAll(RuntimeTypes.FieldsOf(type), field => field.Get(value)));
    }

    static ConstructionStep MakerOf(Type type)
    {
        var (constructor, isAnonymous) = (
            ConstructionStep.New(type, type.GenericTypeArguments),
            RuntimeTypes.IsAnonymous(type)
        );
        return new()
        {
            Op = isAnonymous ? ValueOpCode.Anonymous : ValueOpCode.Make,
            Type = type,
            Template = isAnonymous ? "" : constructor.Template,
            Slots = constructor.Slots,
            Types = constructor.Types,
            Labels =
            [
                .. RuntimeTypes
                    .FieldsOf(type)
                    .Select(field => isAnonymous ? "." + field.Name : Label(field.Name.Replace("m_", ""))),
            ],
            Run = constructor.Run,
        };
    }

    static string Label(string field) => $".{char.ToUpperInvariant(field[0])}{field[1..]}";
}
