namespace Benchmarks;

/// <summary>Projects that grow in one way each. Real code has a few huge declarations among its small ones.</summary>
static class Shapes
{
    const string Macro = "static class Macros { [Comptime.Comptime] public static int Twice(int n) => 2 * n; }";
    const string Town = "record Town(string Name, int People);";
    const string Wrapper = """
        class LogAttribute : Attribute
        {
            [Comptime.ComptimeAttach]
            void Apply(Comptime.MacroDeclaration method) => method.SetBody($"Console.WriteLine(); {method.Body}");
        }
        """;

    public static readonly Shape[] All =
    [
        new("rows", 200, size => Table(size, n => $"new Town(\"t{n}\", {n})")),
        new("rows with calls", 100, size => Table(size, n => $"new(nameof(Town), (int)System.Math.Abs({n}L))")),
        new("cases", 200, Cases),
        new("statements", 200, Statements),
        new("macro calls in a method", 50, CallsInMethod),
        new("macro calls in a table", 50, CallsInTable),
        new("members", 100, size => [Caller(size), $"static class Code {{ {Repeat(size, Member)} }}"]),
        new("parts", 100, size => [Caller(size), Repeat(size, Part)]),
        new("files", 100, size => [Caller(size), .. Enumerable.Range(0, size).Select(Part)]),
        new("members with macro calls", 50, MembersWithCalls),
        new("expansions in a method", 50, Expansions),
        new("fields with macro calls", 50, FieldsWithCalls),
        new("fields with macro calls that read a field", 200, FieldsWithReadingCalls),
        new("macro calls that declare a variable", 50, CallsWithVariables),
        new("obsolete macro calls in a method", 50, ObsoleteCalls),
        new("unused macros", 50, UnusedMacros),
        new("objects as results", 50, ObjectResults),
        new("properties", 200, Properties),
        new("statements in a static constructor", 100, StaticConstructor),
        new("initializers that call one method", 50, SharedInitializers),
        new("wrapped methods in a file", 100, WrappedMethods),
        new("constants beside wrapped methods", 50, ConstantsBesideWrapped),
    ];

    static string[] Table(int size, Func<int, string> row) =>
        [
            Evaluate("Code.Towns.Length"),
            Town,
            $"static class Code {{ public static readonly Town[] Towns = {{ {Repeat(size, n => row(n) + ",")} }}; }}",
        ];

    static string[] Cases(int size)
    {
        var arms = Repeat(size, n => $"{n} => new Town(\"t\", Math.Abs({n})),");
        var method = $"public static Town Find(int n) => n switch {{ {arms} _ => new Town(\"\", 0) }};";
        return [Evaluate("Code.Find(1).People"), Town, $"static class Code {{ {method} }}"];
    }

    static string[] Statements(int size)
    {
        var statements = Repeat(size, n => $"towns.Add(new Town(\"t\", {n}));");
        var method = $"public static int Count() {{ var towns = new List<Town>(); {statements} return towns.Count; }}";
        return [Evaluate("Code.Count()"), Town, $"static class Code {{ {method} }}"];
    }

    static string[] CallsInMethod(int size) => [Repeat(size, n => $"Console.WriteLine(Macros.Twice({n}));"), Macro];

    static string[] CallsInTable(int size) =>
        [
            "Console.WriteLine(Code.Numbers.Length);",
            Macro,
            $"static class Code {{ public static int[] Numbers = {{ {Repeat(size, n => $"Macros.Twice({n}),")} }}; }}",
        ];

    static string[] MembersWithCalls(int size) =>
        [
            "Console.WriteLine(Code.Get0());",
            Macro,
            $"static class Code {{ {Repeat(size, n => $"public static int Get{n}() => Macros.Twice({n});")} }}",
        ];

    static string[] FieldsWithCalls(int size) =>
        [
            "Console.WriteLine(Code.Value0);",
            Macro,
            $"static class Code {{ {Repeat(size, n => $"public static int Value{n} = Macros.Twice({n});")} }}",
        ];

    static string[] Expansions(int size) =>
        [
            Repeat(size, n => $"Console.WriteLine(Macros.Line({n}));"),
            """
                static class Macros
                {
                    [Comptime.ComptimeExpand(nameof(Expand))] public static int Line(int n) => 0;
                    static string Expand(Comptime.MacroCall call) => $"{call.Line}";
                }
                """,
        ];

    static string[] FieldsWithReadingCalls(int size)
    {
        var field = "static readonly int Base = int.Parse(\"1\");";
        var macro = "[Comptime.Comptime] static int Plus(int n) => Base + n;";
        return Members(size, n => $"public static int Value{n} = Plus({n});", first: field + macro);
    }

    static string[] CallsWithVariables(int size) =>
        [
            .. Members(size, n =>
                $"public static int Get{n}() => Macros.Twice(int.TryParse(\"{n}\", out var n) ? n : 0);"
            ),
            Macro,
        ];

    static string[] ObsoleteCalls(int size)
    {
        var statements = Repeat(size, n => $"Console.WriteLine(Old({n}));");
        var macro = "[Comptime.Comptime, Obsolete] static int Old(int n) => n;";
        return ["Code.Run();", $"static class Code {{ {macro} public static void Run() {{ {statements} }} }}"];
    }

    static string[] UnusedMacros(int size) => Members(size, n => $"[Comptime.Comptime] static int Get{n}() => {n};");

    static string[] ObjectResults(int size)
    {
        var macro = "[Comptime.Comptime] static Town Make(int n) => new(\"t\", n);";
        return [.. Members(size, n => $"public static Town Get{n}() => Make({n});", first: macro), Town];
    }

    static string[] Properties(int size) =>
        [Evaluate("new Code().Value0"), $"class Code {{ {Repeat(size, n => $"public int Value{n} => {n};")} }}"];

    static string[] StaticConstructor(int size)
    {
        var statements = $"var all = new List<int>(); {Repeat(size, n => $"all.Add({n});")} All = all;";
        var members = $"public static readonly List<int> All; static Code() {{ {statements} }}";
        return [Evaluate("Code.All.Count"), $"static class Code {{ {members} }}"];
    }

    // The list can change, so each initializer is searched for writes to it.
    static string[] SharedInitializers(int size)
    {
        var fields = Repeat(size, n => $"public static readonly int Value{n} = Count();");
        var statements = Repeat(size, n => $"count += Math.Abs({n});");
        var method = $"static int Count() {{ var count = 0; {statements} return count; }}";
        var list = "public static readonly List<int> All = [];";
        return [Evaluate("Code.All.Count"), $"static class Code {{ {list} {fields} {method} }}"];
    }

    static string[] WrappedMethods(int size) =>
        [.. Members(size, n => $"[Log] public static int Get{n}() => {n};"), Wrapper];

    static string[] ConstantsBesideWrapped(int size) =>
        [
            .. Members(size, n => $"const int Own{n} = Macros.Twice({n}); [Log] public static int Get{n}() => Own{n};"),
            Macro,
            Wrapper,
        ];

    static string[] Members(int size, Func<int, string> member, string first = "") =>
        ["Console.WriteLine();", $"static class Code {{ {first} {Repeat(size, member)} }}"];

    static string Caller(int size) => Evaluate($"new[] {{ {Repeat(size, n => $"Code.Get{n}(),")} }}.Sum()");

    static string Member(int n) => $"static int Own{n}() => {n}; public static int Get{n}() => Own{n}();";

    static string Part(int n) => $"static partial class Code {{ {Member(n)} }}";

    static string Evaluate(string code) => $"Console.WriteLine(Comptime.ThisBuild.Eval(() => {code}));";

    static string Repeat(int count, Func<int, string> line) =>
        string.Join('\n', Enumerable.Range(0, count).Select(line));

    /// <param name="Name">What grows.</param>
    /// <param name="Size">How many of those a large project usually has.</param>
    /// <param name="Files">The texts of the project's files, for a size.</param>
    public sealed record Shape(string Name, int Size, Func<int, string[]> Files);
}
