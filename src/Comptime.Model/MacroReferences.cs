using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.Operations;

namespace Comptime.Model;

/// <summary>Finds where each file uses a macro. Spelling only picks the names to bind; binding decides.</summary>
sealed class MacroReferences
{
    readonly ConcurrentDictionary<SyntaxTree, List<MacroReference>> found = new();
    readonly ConcurrentDictionary<SyntaxTree, HashSet<SyntaxNode>> calls = new();
    readonly MacroCatalog catalog;
    readonly HashSet<string> macroNames;
    readonly HashSet<string> allNames;
    readonly HashSet<string> qualifiers;
    readonly bool importsBuiltIns;
    readonly bool canBeImplicit;

    public MacroReferences(MacroCatalog catalog)
    {
        this.catalog = catalog;
        macroNames = [.. catalog.Names];
        qualifiers = [.. Markers.BuiltInTypes, .. catalog.Aliases];
        importsBuiltIns = catalog.Usings.Any(directive => directive.StaticKeyword != default);
        canBeImplicit = catalog.Members.Any(ImplicitCalls.CanCall);
        var builtIns = catalog
            .Compilation.SourceModule.ReferencedAssemblySymbols.Where(assembly => assembly.Name == Markers.Assembly)
            .SelectMany(assembly =>
                Markers.BuiltInTypes.Select(type => assembly.GetTypeByMetadataName($"{Markers.Assembly}.{type}"))
            );
        allNames = [.. macroNames, .. builtIns.SelectMany(type => type?.MemberNames ?? [])];
    }

    public IReadOnlyList<MacroReference> In(SyntaxTree tree) => found.GetOrAdd(tree, Find);

    /// <summary>The calls that will become values.</summary>
    public HashSet<SyntaxNode> CallsIn(SyntaxTree tree) =>
        calls.GetOrAdd(tree, _ =>
            [.. In(tree).Where(reference => reference.IsValueCall).Select(reference => reference.Node)]
        );

    public bool IsInsideCall(SyntaxNode node) => CallsIn(node.SyntaxTree).Overlaps(node.Ancestors());

    // Built-ins have everyday names such as Text and Version, so those are bound only behind the name of their type.
    List<MacroReference> Find(SyntaxTree tree) =>
        [
            .. IdentifierIndex
                .Names(tree, importsBuiltIns || IdentifierIndex.HasAny(tree, qualifiers) ? allNames : macroNames)
                .Where(name => importsBuiltIns || macroNames.Contains(name.Identifier.ValueText) || IsQualified(name))
                .Select(name => MacroReference.Of(name, catalog))
                .OfType<MacroReference>(),
            .. canBeImplicit ? Unnamed(tree.GetRoot()) : [],
        ];

    // These have no spelling to go by, so the whole file is bound.
    IEnumerable<MacroReference> Unnamed(SyntaxNode root) =>
        from operation in ImplicitCalls.OperationsIn(root, catalog.Model(root))
        where operation is not (IInvocationOperation { IsImplicit: false } or IMemberReferenceOperation)
        from symbol in ImplicitCalls.Of(operation, catalog.Model(root))
        let macro = catalog.Find(symbol)
        where macro is not null
        select new MacroReference(macro, symbol, ReferenceKind.Implicit, operation.Syntax);

    bool IsQualified(SimpleNameSyntax name) =>
        name.Identifier.GetPreviousToken() is var dot
        && dot.IsKind(SyntaxKind.DotToken)
        && qualifiers.Contains(dot.GetPreviousToken().ValueText);
}
