using CsCheck;
using static System.FormattableString;

namespace Comptime.Tests.Values;

/// <summary>Random nested values, each as the C# that makes it from raw bits.</summary>
[TestClass]
public sealed class GeneratedValues
{
    const string Types = "record Box<T>(T Item); class Bag<T> { public List<T> Items { get; } = []; }";

    static readonly Gen<Kind> Leaf = Gen.OneOf<Kind>(
        new Kind("int", Gen.Int.Select(number => Invariant($"({number})"))),
        new Kind("ulong", Gen.ULong.Select(number => Invariant($"{number}UL"))),
        new Kind(
            "sbyte?",
            Gen.SByte.Nullable(nullFraction: 0.5).Select(number => Invariant($"(sbyte?)({(object?)number ?? "null"})"))
        ),
        new Kind(
            "double",
            Gen.OneOf(Gen.Long, Gen.Long[-9, -1]).Select(bits => Invariant($"BitConverter.Int64BitsToDouble({bits})"))
        ),
        // Optimised code turns a constant signalling NaN into a quiet one, with or without Comptime.
        new Kind(
            "float",
            Gen.OneOf(Gen.Int, Gen.Int[-9, -1])
                .Select(bits => Invariant($"BitConverter.ToSingle(BitConverter.GetBytes({bits}))"))
        ),
        new Kind(
            "decimal",
            Gen.Select(Gen.Int[0, 2], Gen.Bool, Gen.Int[0, 28], (low, sign, scale) =>
                Invariant($"new decimal({low}, 0, 0, {(sign ? "true" : "false")}, {scale})")
            )
        ),
        new Kind(
            "string",
            Gen.OneOf(Gen.UShort, Gen.UShort[0, 127])
                .Array[0, 6]
                .Select(units => $"\"{string.Concat(units.Select(unit => Invariant($"\\u{unit:x4}")))}\"")
        ),
        new Kind("DayOfWeek", Gen.Int[-2, 9].Select(number => Invariant($"(DayOfWeek)({number})"))),
        new Kind(
            "DateTime",
            Gen.Select(Gen.Long[0, DateTime.MaxValue.Ticks], Gen.Int[0, 2], (ticks, kind) =>
                Invariant($"new DateTime({ticks}, (DateTimeKind){kind})")
            )
        )
    );

    [TestMethod]
    [DataRow(1UL)]
    [DataRow(2UL)]
    [DataRow(3UL)]
    public void ComeBackBitForBit(ulong seed)
    {
        var anyValue = Nested(depth: 4).SelectMany(kind => kind.Values);
        var values = anyValue.Array[60].Generate(new PCG(1, seed), null, out _);
        var statements = values.Select(value => $"Show(ThisBuild.Eval(() => {value}));\n");
        Snippet.AssertSameMeaning(string.Concat(statements) + Types);
    }

    static Gen<Kind> Nested(int depth)
    {
        if (depth == 0)
        {
            return Leaf;
        }

        var inner = Nested(depth - 1);
        var containers = inner.SelectMany(item => ContainersOf(item, isInnermost: depth == 1));
        var tuples = Gen.Select(inner, Leaf, TupleOf);
        return Gen.OneOf(Leaf, containers, tuples);
    }

    static Gen<Kind> ContainersOf(Kind item, bool isInnermost)
    {
        var type = item.Type;
        string NewArray(string items) => $"new {type}[] {{ {items} }}";
        string LongArray(string items) => $"Enumerable.Range(0, 99).SelectMany(_ => {NewArray(items)}).ToArray()";

        return Gen.OneOf<Kind>(
            Many($"{type}[]", item, NewArray),
            Many($"List<{type}>", item, items => $"new List<{type}> {{ {items} }}"),
            Many($"Stack<{type}>", item, items => $"new Stack<{type}>([{items}])"),
            Many($"Dictionary<int, {type}>", item, items => $"{NewArray(items)}.Index().ToDictionary()"),
            Many($"{type}[]", item, LongArray, hasItems: isInnermost),
            Many($"Bag<{type}>", item, items => $"new Bag<{type}> {{ Items = {{ {items} }} }}"),
            new Kind($"Box<{type}>", item.Values.Select(value => $"new Box<{type}>({value})")),
            new Kind("object", item.Values.Select(value => $"(object)({value})!"))
        );
    }

    static Kind TupleOf(Kind left, Kind right)
    {
        var values = Gen.Select(left.Values, right.Values, (first, second) => $"({first}, {second})");
        return new Kind($"({left.Type}, {right.Type})", values);
    }

    static Kind Many(string type, Kind item, Func<string, string> make, bool hasItems = true)
    {
        var maxCount = hasItems ? 3 : 0;
        var itemLists = item.Values.Array[0, maxCount];
        return new Kind(type, itemLists.Select(items => make(string.Join(", ", items))));
    }

    sealed record Kind(string Type, Gen<string> Values);
}
