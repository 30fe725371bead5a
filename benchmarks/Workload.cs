namespace Benchmarks;

/// <summary>A made-up program: ordinary files, some of which call a macro that fills a table.</summary>
sealed record Workload(int Files, int Macros, int Calls, int Elements) : IWorkload
{
    const int MethodsInAFile = 4;

    /// <summary>How many Markdown pages one more macro renders with a package.</summary>
    public int Pages { get; init; }

    public (string Name, Action<Workbench, int> Apply)[] Edits =>
        [("edit other file", EditOtherFile), ("edit macro", EditMacros)];

    public Workbench CreateBench(bool usesComptime) =>
        new(usesComptime, Pages == 0 ? "" : """<PackageReference Include="Markdig" Version="1.6.0" />""");

    public void WriteTo(Workbench bench)
    {
        bench.Write("Program.cs", "Console.WriteLine(new Report0().Seed);");
        EditMacros(bench, 0);
        EditOtherFile(bench, 0);
        for (var file = 0; file < Files; file++)
        {
            var seed = file < Calls ? $"Tables.Make{file % Macros}({Elements + file})[^1]" : "0";
            bench.Write($"Report{file}.cs", Report(file, seed));
        }

        if (Pages > 0)
        {
            WriteSite(bench);
        }
    }

    void WriteSite(Workbench bench)
    {
        const int SectionsInAPage = 40;
        for (var page = 0; page < Pages; page++)
        {
            var section = $"## Page {page}\n\nA **short** paragraph, and `code`.\n\n1. first\n2. second\n\n";
            bench.Write($"page{page}.md", string.Concat(Enumerable.Repeat(section, SectionsInAPage)));
        }

        bench.Write(
            "Program.cs",
            """
            Console.WriteLine(new Report0().Seed + Render().Length);

            [Comptime.Comptime]
            static string Render() =>
                string.Concat(Directory.GetFiles(".", "*.md").Order().Select(File.ReadAllText)
                    .Select(text => Markdig.Markdown.ToHtml(text)));
            """
        );
    }

    public void EditMacros(Workbench bench, int edit)
    {
        var text = $$"""
            static class Tables
            {
            {{string.Concat(Enumerable.Range(0, Macros).Select(Macro))}}
                static int Scramble(int number) => (number * 17) ^ {{edit}};
            }
            """;
        bench.Write("Tables.cs", text);
    }

    public void EditOtherFile(Workbench bench, int edit) => bench.Write("Other.cs", Report(Files, $"{edit}"));

    static string Macro(int number) =>
        $$"""
                [Comptime.Comptime]
                public static IReadOnlyList<int> Make{{number}}(int count) =>
                    Enumerable.Range({{number}}, count).Select(Scramble).ToList();

            """;

    static string Report(int number, string seed) =>
        $$"""
            sealed class Report{{number}}
            {
                public int Seed => {{seed}};
            {{string.Concat(Enumerable.Range(1, MethodsInAFile).Select(OrdinaryMethod))}}
            }
            """;

    static string OrdinaryMethod(int number) =>
        $$"""
                public string Part{{number}}(IEnumerable<string> words) =>
                    string.Join(' ', words.Where(word => word.Length > {{number}}).ToLookup(word => word[0])
                        .OrderBy(group => group.Key).Select(group => group.Count() + Seed));

            """;
}
