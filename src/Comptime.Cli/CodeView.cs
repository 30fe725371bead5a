using DiffPlex.Renderer;

namespace Comptime.Cli;

/// <summary>What <c>comptime expand</c> prints.</summary>
sealed class CodeView(Terminal terminal, string currentDirectory)
{
    public void Print(IReadOnlyList<BuildReport> reports, bool asDiff)
    {
        var files = reports
            .SelectMany(report => report.Files, (report, file) => (report.Framework, File: file))
            .ToList();
        foreach (var (framework, file) in files)
        {
            var name = Path.GetRelativePath(currentDirectory, file.Path) + (reports.Count > 1 ? $" ({framework})" : "");
            if (asDiff)
            {
                PrintDiff(name, file);
                continue;
            }

            if (files.Count > 1)
            {
                terminal.Print($"// {name}", Style.Heading);
            }

            terminal.Print(file.After);
        }
    }

    void PrintDiff(string name, BuildReport.File file)
    {
        var diff = UnidiffRenderer.GenerateUnidiff(file.Before, file.After, name, name, ignoreWhitespace: false);
        foreach (
            var (index, line) in diff.ReplaceLineEndings("\n")
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Index()
        )
        {
            terminal.Print(
                line,
                index < 2
                    ? Style.Heading
                    : line[0] switch
                    {
                        '-' => Style.Removed,
                        '+' => Style.Added,
                        '@' => Style.Place,
                        _ => Style.Plain,
                    }
            );
        }
    }
}
