using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.Operations;

namespace Comptime.Model;

/// <summary>Finds where each file uses a macro. Spelling only picks the names to bind; binding decides.</summary>
sealed class MacroReferences
{
    static readonly SymbolEqualityComparer SymbolComparer = SymbolEqualityComparer.Default;

    readonly ConcurrentDictionary<SyntaxTree, List<MacroReference>> referencesByTree = new();
    readonly ConcurrentDictionary<SyntaxTree, HashSet<SyntaxNode>> valueCallsByTree = new();
    readonly ConcurrentDictionary<SyntaxTree, ILookup<SyntaxNode, MacroReference>> referencesByAncestor = new();
    readonly MacroCatalog catalog;
    readonly HashSet<string> macroNames;
    readonly HashSet<string> macroAndBuiltInNames;
    readonly HashSet<string> builtInQualifiers;
    readonly bool importsBuiltIns;
    readonly bool canHaveImplicitCalls;

    public MacroReferences(MacroCatalog catalog)
    {
        this.catalog = catalog;
        macroNames = [.. catalog.Names];
        macroAndBuiltInNames = [.. macroNames, .. BuiltInNames(catalog.Compilation)];
        builtInQualifiers = [.. Markers.BuiltInTypes, .. catalog.Aliases];
        importsBuiltIns = catalog.Usings.Any(directive => directive.StaticKeyword != default);
        canHaveImplicitCalls = catalog.Members.Any(ImplicitCalls.CanCall);
    }

    /// <summary>The references in a file: those that name a macro, then those that the compiler adds.</summary>
    public IReadOnlyList<MacroReference> In(SyntaxTree tree) => referencesByTree.GetOrAdd(tree, FindReferences);

    /// <summary>The references in a piece of code, in the same order.</summary>
    public IEnumerable<MacroReference> Inside(SyntaxNode code) =>
        referencesByAncestor.GetOrAdd(code.SyntaxTree, GroupByAncestor)[code];

    /// <summary>The calls that will become values.</summary>
    public HashSet<SyntaxNode> ValueCallsIn(SyntaxTree tree) => valueCallsByTree.GetOrAdd(tree, FindValueCalls);

    /// <summary>Whether a node is part of a call that will become a value, such as one of its arguments.</summary>
    public bool IsInsideValueCall(SyntaxNode node) => ValueCallsIn(node.SyntaxTree).Overlaps(node.Ancestors());

    static List<string> BuiltInNames(Compilation compilation)
    {
        var references = compilation.SourceModule.ReferencedAssemblySymbols;
        var names = new List<string>();
        foreach (var assembly in references.Where(assembly => assembly.Name == Markers.AssemblyName))
        {
            foreach (var typeName in Markers.BuiltInTypes)
            {
                if (assembly.GetTypeByMetadataName($"{Markers.AssemblyName}.{typeName}") is { } type)
                {
                    names.AddRange(type.MemberNames);
                }
            }
        }

        return names;
    }

    ILookup<SyntaxNode, MacroReference> GroupByAncestor(SyntaxTree tree) =>
        In(tree)
            .SelectMany(reference => reference.Node.AncestorsAndSelf(), (reference, ancestor) => (reference, ancestor))
            .ToLookup(pair => pair.ancestor, pair => pair.reference);

    HashSet<SyntaxNode> FindValueCalls(SyntaxTree tree) =>
        [.. In(tree).Where(reference => reference.IsValueCall).Select(reference => reference.Node)];

    List<MacroReference> FindReferences(SyntaxTree tree)
    {
        var references = NamedReferences(tree).ToList();
        if (canHaveImplicitCalls)
        {
            references.AddRange(ImplicitReferences(tree));
        }

        return references;
    }

    IEnumerable<MacroReference> NamedReferences(SyntaxTree tree)
    {
        var canNameBuiltIns = importsBuiltIns || IdentifierIndex.HasAny(tree, builtInQualifiers);
        var spellings = canNameBuiltIns ? macroAndBuiltInNames : macroNames;
        return IdentifierIndex
            .FindNames(tree, spellings)
            .Where(IsWorthBinding)
            .Select(name => ReferenceBinder.Bind(name, catalog))
            .OfType<MacroReference>();
    }

    // Built-ins have everyday names such as Text and Version, so those are bound only behind the name of their type.
    bool IsWorthBinding(SimpleNameSyntax name) =>
        importsBuiltIns || macroNames.Contains(name.Identifier.ValueText) || FollowsBuiltInQualifier(name);

    bool FollowsBuiltInQualifier(SimpleNameSyntax name)
    {
        var previous = name.Identifier.GetPreviousToken();
        if (!previous.IsKind(SyntaxKind.DotToken))
        {
            return false;
        }

        return builtInQualifiers.Contains(previous.GetPreviousToken().ValueText);
    }

    // These have no spelling to go by, so the whole file is bound.
    IEnumerable<MacroReference> ImplicitReferences(SyntaxTree tree)
    {
        var root = tree.GetRoot();
        var model = catalog.ModelOf(root);
        foreach (var operation in ImplicitCalls.OperationsIn(root, model))
        {
            var namesItsMember = operation is IInvocationOperation { IsImplicit: false } or IMemberReferenceOperation;
            if (namesItsMember)
            {
                continue;
            }

            foreach (var symbol in ImplicitCalls.MembersUsedBy(operation, model).Distinct(SymbolComparer))
            {
                if (symbol is not null && catalog.Find(symbol) is { } macro)
                {
                    yield return new MacroReference(macro, symbol, ReferenceKind.Implicit, operation.Syntax);
                }
            }
        }
    }
}
