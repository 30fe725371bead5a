using System.Text;

namespace Comptime.Tests.Code;

/// <summary>An expander that only passes its arguments on behaves as the ordinary method does.</summary>
[TestClass]
public sealed class GeneratedExpansions
{
    const string Call = "CALL";

    const string Header = """
        using System.Linq.Expressions;
        using System.Runtime.CompilerServices;
        using static Code;

        """;

    // 'Of' has no parameter type to convert to, so it shows the type that an argument has by itself.
    const string Observers = """
        static class Seen
        {
            public static string Of<T>(T value) => Note($"{typeof(T)} {Text(value)}");
            public static string Of<T>(ReadOnlySpan<T> value) => Note($"span {Text(value.ToArray())}");
            public static string Of(DefaultInterpolatedStringHandler value) => Note($"handler {value.ToString()}");
            static string Note(string text) { Show(text); return text; }
            static string Text(object? value) => value switch
            {
                Func<int, int> function => $"{function(3)}",
                Delegate => "delegate",
                FormattableString text => text.Format,
                System.Collections.IEnumerable items =>
                    items.GetType().IsArray + string.Join(' ', items.Cast<object>()),
                _ => $"{value}",
            };
        }
        """;

    static readonly string[] Positions =
    [
        "Show(CALL);",
        "CALL;",
        "if (yes) CALL; else Show(0);",
        "for (CALL; n < 0; ) { }",
        "for (var turn = 0; turn < 1; CALL) turn++;",
        "Action action = () => CALL; action();",
        "var function = () => CALL; Show(function());",
        "void Local() => CALL; Local();",
        "Show(CALL?.Length + CALL[0]);",
        "Show(text?.Insert(0, CALL).Length);",
        "Show($\"{CALL} {Line()}\");",
        "checked { Show(CALL); }",
        "Show(Quote(CALL));",
        "\n#line hidden\nShow(CALL);\n#line default\n",
    ];

    static readonly string[] TreePositions =
    [
        "Expression<Func<string>> tree = () => CALL; Show(tree.Compile()());",
        "Expression<Action> tree = () => CALL; tree.Compile()();",
        "Show((from one in new[] { 1 }.AsQueryable() select CALL).Single());",
    ];

    [TestMethod]
    [DataRow(1)]
    [DataRow(2)]
    public void PassingArgumentsOnChangesNothing(int seed)
    {
        var random = new Random(seed);
        var methods = new List<string>();
        var signatures = new StringBuilder();
        foreach (var (index, row) in ArgumentForms.Plain.Concat(ArgumentForms.Other).Index())
        {
            signatures.AppendLine(SignaturesFor(row, index));
            var positions = ArgumentForms.Plain.Contains(row) ? [.. Positions, .. TreePositions] : Positions;
            var calls = row.Arguments.Select(argument => CallWith(argument, row, index, random));
            foreach (var call in calls.Append($"M.One{index}()"))
            {
                var statement = positions[random.Next(positions.Length)].Replace(Call, call);
                methods.Add(MethodAround(statement, methods.Count));
            }
        }

        var main = string.Concat(Enumerable.Range(0, methods.Count).Select(number => $"Cases.Case{number}();"));
        Snippet.AssertSameMeaning(
            $$"""
            {{Header}}{{main}}
            static class Cases
            {
            {{string.Join('\n', methods)}}
            }
            static class M
            {
            {{signatures}}
                static string Pass(MacroCall call) =>
                    string.Join(" + ", call.Arguments.Select(argument => $"Seen.Of({argument.Code})"));
            }
            {{Observers}}
            {{ArgumentForms.Declarations}}
            """
        );
    }

    static string MethodAround(string statement, int number) =>
        $$"""
            public static void Case{{number}}()
            {
                {{ArgumentForms.Variables}}
                try { {{statement}} } catch (OverflowException) { Show("overflow"); }
                Show((Line(), n, big, none, numbers, pair, text, maybe, names));
            }
            """;

    static string SignaturesFor(ArgumentForms.Row row, int index)
    {
        const string Start = "[ComptimeExpand(nameof(Pass))] public static string";
        var signatures = $"""
            {Start} One{index}({row.Type} a = {row.Default}) => Seen.Of(a);
            {Start} Two{index}({row.Type} a, {row.Type} b) => Seen.Of(a) + Seen.Of(b);

            """;
        if (row.IsRefStruct)
        {
            return signatures;
        }

        return signatures
            + $"""
                {Start} In{index}(in {row.Type} a) => Seen.Of(a);
                {Start} Many{index}(params {row.Type}[] a) => Seen.Of(a[0]) + Seen.Of(a[1]);
                """;
    }

    static string CallWith(string argument, ArgumentForms.Row row, int index, Random random)
    {
        // A variable that may be null is warned of once in a row of calls, but each time within one call.
        var first = argument.Contains("maybe") || argument.Contains("none") ? row.Default : argument;
        return random.Next(row.IsRefStruct ? 4 : 6) switch
        {
            0 => $"M.One{index}({argument})",
            1 => $"M.One{index}(\n{argument})",
            2 => $"M.One{index}(a: /* named */ {argument}\n)",
            3 => $"M.Two{index}({first},\n{argument})",
            4 => $"M.In{index}({argument})",
            _ => $"M.Many{index}(\n{first},\n{argument})",
        };
    }
}
