namespace Comptime.Tests.Code;

/// <summary>Parameters, and the forms of argument that each of them takes.</summary>
static class ArgumentForms
{
    /// <summary>The variables that the arguments use.</summary>
    public const string Variables = """
        int n = 1, big = int.MaxValue; var yes = n > 0; int? none = null; int[] numbers = [1, 2];
        (int, int) pair = (1, 2); string text = "a"; string? maybe = yes ? "b" : null; List<string?> names = ["c"];
        """;

    /// <summary>The types and methods that the arguments use.</summary>
    public const string Declarations = """
        record struct Metres(string From)
        {
            public static implicit operator Metres(long value) => new("implicit");
            public static explicit operator Metres(int value) => new("explicit");
        }

        static class Code
        {
            public static int Line([CallerLineNumber] int line = 0) => line;
            public static int Twice(int value) => value * 2;
            public static string Quote(object? value, [CallerArgumentExpression("value")] string code = "") => code;
            [Obsolete] public static int Old => 1;
        }
        """;

    /// <summary>Each of these may also stand in an expression tree.</summary>
    public static readonly Row[] Plain =
    [
        new(
            "int",
            "0",
            ["1", "-1", "n + 1", "checked(big + n)", "unchecked(big + n)", "'a'", "Line()", "Old", "default"]
        ),
        new("long", "-5", ["n", "(n)", "big + n", "yes ? 1 : 2", "Line()", "1u"]),
        new("double", "1", ["1", "n / 2", "0.1f", "checked((byte)n)"]),
        new("decimal", "1.50m", ["2", "n"]),
        new("byte", "3", ["1", "1 + 2"]),
        new("nint", "7", ["1", "n"]),
        new("int?", "5", ["null", "n", "none", "default", "yes ? 1 : null"]),
        new("DayOfWeek", "DayOfWeek.Friday", ["0", "default", "global::System.DayOfWeek.Monday"]),
        new("DayOfWeek?", "DayOfWeek.Friday", ["0", "null", "DayOfWeek.Monday"]),
        new("string?", "null", ["null", "default", "text", "maybe", "nameof(n)", "Quote(n  +  1)", "$\"{n}\""]),
        new("object?", "null", ["null", "n", "text", "maybe", "none", "numbers", "1.5"]),
        new("Metres", "default", ["1", "n", "2L"]),
        new("IEnumerable<int>", "null!", ["numbers", "from i in numbers select i * 2"]),
    ];

    public static readonly Row[] Other =
    [
        new(
            "string",
            "null!",
            ["null", "null!", "maybe", "maybe!", "default", "maybe?.Trim()", "maybe ?? text", "$\"{n}\" + $\"{n}\""]
        ),
        new(
            "object",
            "null!",
            ["maybe", "none", "new()", "(1, 2)", "yes ? 1 : text", "n switch { 1 => 1, _ => text }"]
        ),
        new("long", "0", ["n switch { 1 => big, _ => 0 }", "n++", "n = 2", "new()", "(default)"]),
        new("(double, double)", "default", ["(1, 2)", "(n, n)", "pair", "default", "yes ? (1, 2) : (3, 4)"]),
        new("(string Name, Metres Size)", "default", ["(null, 1)", "(text, n)", "(Other: maybe, n)"]),
        new("(long, string?)?", "null", ["(1, null)", "null", "(n, text)"]),
        new("string?[]", "null!", ["[\"a\", null]", "[]", "[.. names]", "new[] { text }"]),
        new("List<string>", "null!", ["names", "names!", "[maybe]", "new() { text }", "(new())"]),
        new("IReadOnlyList<object>", "null!", ["names", "[1, text]", "checked([big + n])"]),
        new("Func<int, int>", "null!", ["x => x + Line()", "Twice", "x =>\n{\nreturn Line();\n}", "(static x => x)"]),
        new("Func<int, string>", "null!", ["x => null", "x => maybe", "delegate { return text; }"]),
        new("Expression<Func<int, long>>", "null!", ["x => x + 1"]),
        new("FormattableString", "null!", ["$\"{n} and {text}\""]),
        new("ReadOnlySpan<int>", "default", ["numbers", "[1, n]", "stackalloc[] { 1, 2 }", "default"]),
        new("ReadOnlySpan<char>", "default", ["text", "\"abc\"", "maybe"]),
        new("DefaultInterpolatedStringHandler", "default", ["$\"{n} and {Line()}\""]),
    ];

    /// <param name="Type">The parameter's type.</param>
    /// <param name="Default">A default value for it.</param>
    /// <param name="Arguments">What can be passed to it.</param>
    public sealed record Row(string Type, string Default, string[] Arguments)
    {
        public bool IsRefStruct => Type.Contains("Span") || Type.Contains("Handler");
    }
}
