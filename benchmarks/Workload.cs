namespace Benchmarks;

/// <summary>A made-up program: ordinary files, some of which call a macro that fills a table.</summary>
sealed record Workload(int Files, int Macros, int Calls, int Elements)
{
    public void WriteTo(Workbench bench)
    {
        bench.Write("Program.cs", "Console.WriteLine(new Report0().Seed);");
        EditMacros(bench, 0);
        EditOtherFile(bench, 0);
        for (var file = 0; file < Files; file++)
        {
            bench.Write(
                $"Report{file}.cs",
                Report(file, file < Calls ? $"Tables.Make{file % Macros}({Elements + file})[^1]" : "0")
            );
        }
    }

    public void EditMacros(Workbench bench, int edit) =>
        bench.Write(
            "Tables.cs",
            $$"""
        static class Tables
        {
        {{string.Concat(Enumerable.Range(0, Macros).Select(macro => $$"""
            [Comptime.Comptime] public static IReadOnlyList<int> Make{{macro}}(int count) => Enumerable.Range({{macro}}, count).Select(Scramble).ToList();

        """))}}
            static int Scramble(int number) => (number * 17) ^ {{edit}};
        }
        """
        );

    public void EditOtherFile(Workbench bench, int edit) => bench.Write("Other.cs", Report(Files, $"{edit}"));

    static string Report(int number, string seed) =>
        $$"""
        sealed class Report{{number}}
        {
            public int Seed => {{seed}};
        {{string.Concat(Enumerable.Range(1, 4).Select(part => $$"""
            public string Part{{part}}(IEnumerable<string> words) =>
                string.Join(' ', words.Where(word => word.Length > {{part}}).ToLookup(word => word[0]).OrderBy(group => group.Key).Select(group => group.Count() + Seed));

        """))}}
        }
        """;
}
