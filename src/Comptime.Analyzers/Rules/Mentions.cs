using System.Collections.Concurrent;

namespace Comptime.Analyzers.Rules;

/// <summary>Finds where each file names a macro. Spelling only picks the names to bind; binding decides.</summary>
sealed class Mentions
{
    readonly ConcurrentDictionary<SyntaxTree, List<Mention>> found = new();
    readonly ConcurrentDictionary<SyntaxTree, HashSet<SyntaxNode>> calls = new();
    readonly Catalog catalog;
    readonly HashSet<string> macroNames;
    readonly HashSet<string> allNames;
    readonly HashSet<string> qualifiers;
    readonly bool importsBuiltIns;

    public Mentions(Catalog catalog)
    {
        this.catalog = catalog;
        macroNames = [.. catalog.Names];
        qualifiers = [.. Markers.BuiltInTypes, .. catalog.Aliases];
        importsBuiltIns = catalog.Usings.Any(directive => directive.StaticKeyword != default);
        var builtIns = catalog
            .Compilation.SourceModule.ReferencedAssemblySymbols.Where(assembly => assembly.Name == Markers.Assembly)
            .SelectMany(assembly => Markers.BuiltInTypes.Select(type => assembly.GetTypeByMetadataName($"{Markers.Assembly}.{type}")));
        allNames = [.. macroNames, .. builtIns.SelectMany(type => type?.MemberNames ?? [])];
    }

    public IReadOnlyList<Mention> In(SyntaxTree tree) => found.GetOrAdd(tree, Find);

    /// <summary>Whether a node lies inside a call that will become a value.</summary>
    public bool IsInsideCall(SyntaxNode node) =>
        calls
            .GetOrAdd(node.SyntaxTree, tree => [.. In(tree).Where(mention => mention.IsValueCall).Select(mention => mention.Node)])
            .Overlaps(node.Ancestors());

    // Built-ins have everyday names such as Text and Version, so those are bound only behind the name of their type.
    List<Mention> Find(SyntaxTree tree) =>
        [
            .. Words
                .Names(tree, importsBuiltIns || Words.HasAny(tree, qualifiers) ? allNames : macroNames)
                .Where(name => importsBuiltIns || macroNames.Contains(name.Identifier.ValueText) || IsQualified(name))
                .Select(name => Mention.Of(name, catalog))
                .OfType<Mention>(),
        ];

    bool IsQualified(SimpleNameSyntax name) =>
        name.Identifier.GetPreviousToken() is var dot && dot.IsKind(SyntaxKind.DotToken) && qualifiers.Contains(dot.GetPreviousToken().ValueText);
}
