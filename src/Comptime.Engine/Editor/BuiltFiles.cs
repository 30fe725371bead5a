using Comptime.Engine.Output;
using Comptime.Engine.Rewrite;

namespace Comptime.Engine.Editor;

/// <summary>Reads what the last real build wrote, for the macros that have never run for the editor.</summary>
/// <param name="buildDirectory">That build's output folder.</param>
/// <param name="literalsPath">Its file of literals.</param>
sealed class BuiltFiles(string buildDirectory, string literalsPath)
{
    readonly string writtenFolder = Path.Join(buildDirectory, WrittenSources.FolderName);

    /// <summary>The files that were looked for. A build that changes one is a reason to run again.</summary>
    public List<MacroInput> Inputs { get; } = [];

    /// <param name="authors">The macros and uses.</param>
    /// <param name="shown">The editor's files by name. They stand in after a clean, or if the history is lost.</param>
    /// <returns>The text of each file that those write to, by its name.</returns>
    public SortedDictionary<string, string> Read(IEnumerable<Author> authors, IReadOnlyDictionary<string, string> shown)
    {
        var texts = new SortedDictionary<string, string>(StringComparer.Ordinal);
        foreach (var author in authors.DistinctBy(author => author.FileStem))
        {
            var firstName = author.FileStem + (author.IsUse ? ".g.cs" : ".cs");
            var name = firstName;
            for (var number = 2; TextOf(Path.Join(writtenFolder, name), shown) is { } text; number++)
            {
                texts[name] = text;
                name = $"{author.FileStem}-{number}.g.cs";
            }
        }

        if (texts.Values.Any(LiteralStandIns.HasLiterals) && TextOf(literalsPath, shown) is { } literalsText)
        {
            texts[Path.GetFileName(literalsPath)] = literalsText;
        }

        return texts;
    }

    string? TextOf(string path, IReadOnlyDictionary<string, string> shown)
    {
        Inputs.Add(new(InputKind.File, path, InputProbe.ContentState(path)));
        try
        {
            return EditorShield.CodeIn(File.ReadAllText(path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return shown.GetValueOrDefault(Path.GetFileName(path));
        }
    }
}
