using DiffPlex.Renderer;

namespace Comptime.Cli;

/// <summary>What <c>comptime expand</c> prints.</summary>
sealed class CodeView(Terminal terminal, string currentDirectory)
{
    /// <summary>A diff starts with the names of the old file and the new, behind <c>---</c> and <c>+++</c>.</summary>
    const int DiffHeaderLines = 2;

    public void PrintFiles(IReadOnlyList<BuildReport> reports)
    {
        var files = ListFiles(reports);
        foreach (var (title, file) in files)
        {
            if (files.Count > 1)
            {
                terminal.Print($"// {title}", TextStyle.Heading);
            }

            terminal.Print(file.After);
        }
    }

    public void PrintDiffs(IReadOnlyList<BuildReport> reports)
    {
        foreach (var (title, file) in ListFiles(reports))
        {
            var diff = UnidiffRenderer.GenerateUnidiff(file.Before, file.After, title, title, ignoreWhitespace: false);
            var lines = diff.ReplaceLineEndings("\n").Split('\n', StringSplitOptions.RemoveEmptyEntries);
            foreach (var header in lines.Take(DiffHeaderLines))
            {
                terminal.Print(header, TextStyle.Heading);
            }

            foreach (var line in lines.Skip(DiffHeaderLines))
            {
                terminal.Print(line, StyleOf(line));
            }
        }
    }

    List<TitledFile> ListFiles(IReadOnlyList<BuildReport> reports)
    {
        var files = new List<TitledFile>();
        foreach (var report in reports)
        {
            var frameworkLabel = reports.Count > 1 ? $" ({report.Framework})" : "";
            foreach (var file in report.Files)
            {
                var title = Path.GetRelativePath(currentDirectory, file.Path) + frameworkLabel;
                files.Add(new TitledFile(title, file));
            }
        }

        return files;
    }

    static TextStyle StyleOf(string diffLine) =>
        diffLine[0] switch
        {
            '-' => TextStyle.Removed,
            '+' => TextStyle.Added,
            '@' => TextStyle.Note,
            _ => TextStyle.Plain,
        };

    sealed record TitledFile(string Title, BuildReport.File File);
}
