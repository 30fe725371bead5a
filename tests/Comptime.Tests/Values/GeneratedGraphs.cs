using CsCheck;
using static System.FormattableString;

namespace Comptime.Tests.Values;

/// <summary>Random graphs of objects, some of which are shared, and some of which come from static fields.</summary>
[TestClass]
public sealed class GeneratedGraphs
{
    const int NodesPerGraph = 6;
    const string Unwritable = "Sealed.Make()";

    /// <summary>A trace shows a graph's data, which objects are one, and which are in static fields.</summary>
    const string Declarations = """
        class Node(string name, object? next)
        {
            public static readonly Node Root = new("root", null);
            public string Name { get; } = name;
            public object? Next { get; } = next;
            public object? Extra { get; set; }
        }
        record Pair(object? Left, object? Right);
        sealed class Sealed { Sealed() { } public static Sealed Make() => new(); }
        static class Of<T> { public static readonly Node It = new(typeof(T).Name, Node.Root); }
        static class Known
        {
            static readonly object hidden = new();
            static readonly Sealed only = Sealed.Make();
            public static readonly Pair Data = new(1, Node.Root);
            public static readonly List<object> List = [hidden, "text"];
            public static Node Property { get; } = new("property", hidden);
            public static object Hidden => hidden;
            public static object Only() => only;
        }
        static class ForMacros { public static readonly Node Copied = new("copied", Node.Root); }
        class Trace
        {
            readonly List<object> seen =
            [
                Node.Root, Of<int>.It, Of<byte>.It, Known.Property, Known.Hidden, Known.Only(),
                System.Text.Encoding.UTF8,
            ];

            public string Of(object? value)
            {
                if (value is null or string or int) return $"{value}";
                var index = seen.FindIndex(other => ReferenceEquals(other, value));
                if (index >= 0) return $"#{index}";
                seen.Add(value);
                object?[] parts = value switch
                {
                    Node node => [node.Name, node.Next, node.Extra],
                    Pair pair => [pair.Left, pair.Right],
                    Dictionary<object, object> map => [.. map.Keys, .. map.Values],
                    IEnumerable<object> items => [.. items],
                    _ => [],
                };
                return $"{value.GetType().Name}({string.Join(", ", parts.Select(Of))})";
            }
        }
        """;

    static readonly Gen<string> Leaf = AnyOf(
        "Node.Root",
        "Of<int>.It",
        "Of<byte>.It",
        "Known.Property",
        "Known.Hidden",
        "Known.Only()",
        "Known.Data",
        "Known.List",
        "ForMacros.Copied",
        "System.Text.Encoding.UTF8",
        "new Node(\"root\", null)",
        "42"
    );

    [TestMethod]
    [DataRow(1UL)]
    [DataRow(2UL)]
    public void AreRefusedOrKeepTheirDataAndIdentities(ulong seed)
    {
        var calls = Graph().Array[25].Generate(new PCG(1, seed), null, out _);
        using var snippet = new Snippet(ProgramOf(calls));

        var problems = snippet.Expand().Problems;
        foreach (var problem in problems)
        {
            Assert.AreEqual("CT0005", problem.Code, problem.Message);
            Assert.Contains(Unwritable, calls[problem.Line - 1], problem.Message);
        }

        var refused = problems.Select(problem => calls[problem.Line - 1]);
        snippet["Program.cs"] = ProgramOf(calls.Except(refused));
        snippet.AssertSameMeaning();
    }

    static string ProgramOf(IEnumerable<string> calls) => string.Join('\n', calls.Append(Declarations));

    /// <summary>A line that makes some nodes, each from leaves and earlier nodes, and shows the last two.</summary>
    static Gen<string> Graph()
    {
        var statements = Gen.Const("");
        for (var index = 0; index < NodesPerGraph; index++)
        {
            var name = NameOf(index);
            statements = Gen.Select(statements, NodeAt(index), (before, node) => $"{before}object {name} = {node}; ");
        }

        var result = $"new Pair({NameOf(NodesPerGraph - 1)}, {NameOf(NodesPerGraph - 2)})";
        return statements.Select(body => $"Show(new Trace().Of(ThisBuild.Eval(() => {{ {body}return {result}; }})));");
    }

    static Gen<string> NodeAt(int index)
    {
        var part = Leaf;
        if (index > 0)
        {
            part = Gen.Frequency((20, Leaf), (30, Gen.Int[0, index - 1].Select(NameOf)), (1, Gen.Const(Unwritable)));
        }

        var shape = AnyOf(
            "new Node(\"node\", LEFT) { Extra = RIGHT }",
            "new Pair(LEFT, RIGHT)",
            "new object[] { LEFT, RIGHT }",
            "new List<object> { LEFT, RIGHT }",
            "new Dictionary<object, object> { [LEFT] = RIGHT }",
            "Enumerable.Repeat<object>(LEFT, 1500).Append(RIGHT).ToArray()"
        );
        return Gen.Select(shape, part, part, (code, left, right) => code.Replace("LEFT", left).Replace("RIGHT", right));
    }

    static Gen<string> AnyOf(params string[] choices) => Gen.Int[0, choices.Length - 1].Select(pick => choices[pick]);

    static string NameOf(int index) => Invariant($"n{index}");
}
