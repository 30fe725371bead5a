namespace Comptime.Engine.Discover;

/// <summary>
/// A state of the project in which all attached macros have run, and no attribute is left that could become a use.
/// </summary>
/// <remarks>It spares later rounds the binding of every attribute, which takes about 60 ms for 500 classes.</remarks>
sealed class SettledUses(MacroAnalysis analysis)
{
    readonly HashSet<SyntaxTree> trees = [.. analysis.Catalog.Compilation.SyntaxTrees];
    readonly HashSet<string> spellings = analysis.AttachedAttributes.Spellings;

    /// <summary>
    /// Whether a later state has no other uses. To add a use, a macro or a class that hides another, a new or changed
    /// file has to name the attribute.
    /// </summary>
    public bool HoldsFor(MacroAnalysis later) =>
        spellings.SetEquals(later.AttachedAttributes.Spellings)
        && later.Catalog.Compilation.SyntaxTrees.All(tree =>
            trees.Contains(tree) || !IdentifierIndex.HasAny(tree, spellings)
        );
}
