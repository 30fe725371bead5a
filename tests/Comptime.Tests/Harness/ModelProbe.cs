namespace Comptime.Tests.Harness;

/// <summary>Makes programs that show what an attached macro has read of the model.</summary>
static class ModelProbe
{
    /// <param name="subject">Declarations, one of which has <c>[Probe]</c>.</param>
    /// <param name="statements">They yield the lines to show. The target is <c>it</c>.</param>
    public static Snippet Create(string subject, string statements)
    {
        var snippet = new Snippet("foreach (var line in Seen.Text.Split('\\n')) Show(line);");
        snippet["Subject.cs"] = "#pragma warning disable\n" + subject;
        snippet["Probe.cs"] = $$"""
            #pragma warning disable CS8321, CS8602, CS8604
            sealed class ProbeAttribute : Attribute
            {
                [ComptimeAttach]
                void Apply(MacroDeclaration it)
                {
                    var text = it.Literal(string.Join("\n", Look(it)));
                    it.AddBeside("static class Seen { public const string Text = " + text + "; }");
                }

                static IEnumerable<object?> Look(MacroDeclaration it)
                {
                    string Names(IEnumerable<MacroDeclaration> all) => string.Join(" ", all.Select(one => one.Name));
                    MacroDeclaration Member(string name) => it.Members.First(member => member.Name == name);
                    {{statements}}
                }
            }
            """;
        return snippet;
    }

    public static void AssertSees(string subject, string statements, string expected)
    {
        using var snippet = Create(subject, statements);
        snippet.AssertShown(expected.ReplaceLineEndings("\n").Split('\n'));
    }
}
