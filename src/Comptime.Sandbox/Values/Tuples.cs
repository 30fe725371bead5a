using System.Runtime.CompilerServices;

namespace Comptime.Sandbox.Values;

/// <summary>Tuples, pairs and anonymous types, whose one constructor takes their fields in order.</summary>
static class Tuples
{
    public static Recipe? Describe(object value)
    {
        var type = value.GetType();
        if (
            !Types.IsAnonymous(type)
            && !(type.IsGenericType && Types.IsFramework(type) && (value is ITuple || Types.Definition(type) == typeof(KeyValuePair<,>)))
        )
        {
            return null;
        }

        return Maker.Once(new(type, "tuple", []), () => MakerOf(type)).With(Array.ConvertAll(Types.FieldsOf(type), field => field.Get(value)));
    }

    static Maker MakerOf(Type type)
    {
        var (constructor, isAnonymous) = (Maker.New(type, type.GenericTypeArguments), Types.IsAnonymous(type));
        return new()
        {
            Op = isAnonymous ? Op.Anonymous : Op.Make,
            Type = type,
            Template = isAnonymous ? "" : constructor.Template,
            Slots = constructor.Slots,
            Types = constructor.Types,
            Labels = [.. Types.FieldsOf(type).Select(field => isAnonymous ? "." + field.Name : Label(field.Name.Replace("m_", "")))],
            Run = constructor.Run,
        };
    }

    static string Label(string field) => $".{char.ToUpperInvariant(field[0])}{field[1..]}";
}
