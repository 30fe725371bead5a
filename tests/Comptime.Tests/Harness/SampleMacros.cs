namespace Comptime.Tests.Harness;

/// <summary>Builds programs with the macros of the sample <c>Attached</c>, as they are in the repository.</summary>
static class SampleMacros
{
    /// <summary>
    /// In the namespace <c>Awkward</c>, the names <c>System</c> and <c>Awkward</c> do not mean what written code might
    /// expect.
    /// </summary>
    const string MisleadingNames = """
        namespace Awkward.System { class Marker; }
        namespace Awkward { class Awkward; }
        """;

    public static Snippet Add(string program, params string[] macros)
    {
        var snippet = new Snippet(program) { ["MisleadingNames.cs"] = MisleadingNames };
        foreach (var macro in macros)
        {
            var file = $"{macro}.cs";
            snippet[file] = File.ReadAllText(Path.Join(Repository.Root, "samples", "Attached", "Macros", file));
        }

        return snippet;
    }
}
