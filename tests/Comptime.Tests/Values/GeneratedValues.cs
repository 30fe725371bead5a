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
        var values = Nested(4).SelectMany(kind => kind.Values).Array[60].Generate(new PCG(1, seed), null, out _);
        Snippet.AssertSameMeaning(
            string.Concat(values.Select(value => $"Show(ThisBuild.Eval(() => {value}));\n")) + Types
        );
    }

    static Gen<Kind> Nested(int depth) =>
        depth == 0
            ? Leaf
            : Gen.OneOf(
                Leaf,
                Nested(depth - 1)
                    .SelectMany(item =>
                        Gen.OneOf<Kind>(
                            Many($"{item.Type}[]", item, items => $"new {item.Type}[] {{ {items} }}"),
                            Many($"List<{item.Type}>", item, items => $"new List<{item.Type}> {{ {items} }}"),
                            Many($"Stack<{item.Type}>", item, items => $"new Stack<{item.Type}>([{items}])"),
                            Many($"Dictionary<int, {item.Type}>", item, items =>
                                $"new {item.Type}[] {{ {items} }}.Index().ToDictionary()"
                            ),
                            Many(
                                $"{item.Type}[]",
                                item,
                                items =>
                                    $"Enumerable.Range(0, 99).SelectMany(_ => new {item.Type}[] {{ {items} }}).ToArray()",
                                depth == 1
                            ),
                            Many($"Bag<{item.Type}>", item, items =>
                                $"new Bag<{item.Type}> {{ Items = {{ {items} }} }}"
                            ),
                            new Kind(
                                $"Box<{item.Type}>",
                                item.Values.Select(value => $"new Box<{item.Type}>({value})")
                            ),
                            new Kind("object", item.Values.Select(value => $"(object)({value})!"))
                        )
                    ),
                Gen.Select(Nested(depth - 1), Leaf, (left, right) =>
                    new Kind(
                        $"({left.Type}, {right.Type})",
                        Gen.Select(left.Values, right.Values, (first, second) => $"({first}, {second})")
                    )
                )
            );

    static Kind Many(string type, Kind item, Func<string, string> make, bool hasItems = true) =>
        new(type, item.Values.Array[0, hasItems ? 3 : 0].Select(items => make(string.Join(", ", items))));

    sealed record Kind(string Type, Gen<string> Values);
}
