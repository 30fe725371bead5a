namespace Comptime.Engine.Literals;

/// <summary>Lays out generated declarations.</summary>
static class CodeLayout
{
    /// <summary>Indents every line but empty ones and directives.</summary>
    public static string Indent(string code) => string.Join('\n', code.Split('\n').Select(IndentLine));

    /// <summary>Puts code between braces, each on a line of its own.</summary>
    public static string Block(string code) => $"{{\n{Indent(code)}\n}}";

    /// <summary>
    /// Lets some members use <c>?</c> on reference types, in a file that has nullability switched off.
    /// </summary>
    public static string WithNullableAnnotations(string members) =>
        $"#nullable enable annotations\n{members}\n#nullable disable";

    static string IndentLine(string line) => line.Length == 0 || line.StartsWith('#') ? line : "    " + line;
}
