namespace Comptime.Engine.Load;

/// <summary>
/// The files with written code that had no error when last bound, and that no change since is likely to have broken.
/// </summary>
/// <remarks>
/// Binding them costs as much as compiling them, and only buys a better message: the compiler finds whatever is missed.
/// So this goes by names. A file is forgotten when it changes, or uses the name of a declaration that has changed.
/// </remarks>
sealed class PassedFiles
{
    readonly Dictionary<string, HashSet<string>> namesUsedByPath = [];
    CSharpCompilation? last;

    public bool Contains(string path) => namesUsedByPath.ContainsKey(path);

    /// <param name="trees">Files of the compilation that <see cref="ForgetThoseAffectedBy"/> was given last.</param>
    public void Add(List<SyntaxTree> trees)
    {
        foreach (var (path, names) in trees.AsParallel().Select(tree => (tree.FilePath, NamesUsedIn(tree))).ToList())
        {
            namesUsedByPath[path] = names;
        }
    }

    /// <summary>Compares the project with what it was at the last call.</summary>
    public void ForgetThoseAffectedBy(CSharpCompilation compilation)
    {
        var before = last;
        last = compilation;
        if (before is null || !HaveSameSettings(before, compilation))
        {
            namesUsedByPath.Clear();
            return;
        }

        var changedNames = new HashSet<string>();
        var oldTrees = before.SyntaxTrees.ToDictionary(tree => tree.FilePath);
        foreach (var tree in compilation.SyntaxTrees)
        {
            oldTrees.Remove(tree.FilePath, out var old);
            if (old is null || (old != tree && !old.GetText().ContentEquals(tree.GetText())))
            {
                namesUsedByPath.Remove(tree.FilePath);
                changedNames.UnionWith(DeclarationChanges.Between(old, tree));
            }
        }

        foreach (var (path, removed) in oldTrees)
        {
            namesUsedByPath.Remove(path);
            changedNames.UnionWith(DeclarationChanges.Between(removed, after: null));
        }

        ForgetUsersOf(changedNames);
    }

    void ForgetUsersOf(HashSet<string> changedNames)
    {
        var affectsAll = changedNames.Contains(DeclarationChanges.AnyName);
        foreach (var (path, names) in namesUsedByPath)
        {
            if (affectsAll || changedNames.Overlaps(names))
            {
                namesUsedByPath.Remove(path);
            }
        }
    }

    static bool HaveSameSettings(CSharpCompilation one, CSharpCompilation other) =>
        one.Options.Equals(other.Options)
        && one.ExternalReferences.SequenceEqual(other.ExternalReferences)
        && Equals(one.SyntaxTrees[0].Options, other.SyntaxTrees[0].Options);

    // The names of the members that it declares are left out. Those matter only in its own types, which are listed.
    static HashSet<string> NamesUsedIn(SyntaxTree tree) =>
        [
            .. tree.GetRoot()
                .DescendantTokens()
                .Where(token => token.IsKind(SyntaxKind.IdentifierToken))
                .Where(token => token.Parent is SimpleNameSyntax or BaseTypeDeclarationSyntax)
                .Select(token => token.ValueText),
        ];
}
