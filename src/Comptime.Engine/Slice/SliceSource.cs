using Comptime.Engine.Text;

namespace Comptime.Engine.Slice;

/// <summary>The source of a slice, ready to compile.</summary>
/// <param name="Files">The project's files that it is made from.</param>
/// <param name="Edits">What turns those into the slice.</param>
/// <param name="ImportedNamespaces">The project's namespaces that its using directives name.</param>
/// <param name="EntryMethods">For each entry, the method that runs it.</param>
sealed record SliceSource(
    List<SyntaxTree> Files,
    SourceEdits Edits,
    IEnumerable<string> ImportedNamespaces,
    List<string> EntryMethods
)
{
    /// <summary>The project's unit that an error of the slice is in, or null for an error in added code.</summary>
    public SyntaxNode? UnitAt(Diagnostic error)
    {
        var path = error.Location.SourceTree?.FilePath;
        if (Files.Find(file => file.FilePath == path) is not { } original)
        {
            return null;
        }

        var position = Edits.OldPositionOf(original, error.Location.SourceSpan.Start);
        var isAppended = position >= original.Length;
        if (isAppended)
        {
            return null;
        }

        return SliceUnits.Around(original.GetRoot().FindToken(position).Parent!);
    }
}
