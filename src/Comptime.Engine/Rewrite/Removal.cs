using Comptime.Engine.Discover;
using Comptime.Engine.Load;
using Comptime.Engine.Slice;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite;

/// <summary>Takes macros, their markers and the helpers that only they use out of the program.</summary>
sealed class Removal
{
    readonly Draft draft;
    readonly Survey survey;

    /// <param name="draft">The project.</param>
    /// <param name="calls">The calls that become values.</param>
    /// <param name="keepsMacros">Whether every macro stays.</param>
    public Removal(Draft draft, IEnumerable<SyntaxNode> calls, bool keepsMacros)
    {
        (this.draft, survey) = (draft, draft.Survey);
        var fates = survey.Catalog.Declared.ToLookup(macro => Fates.Of(macro, draft, keepsMacros));
        Exported = [.. fates[Fate.Exported]];

        var macros = DeclarationsOf(survey.Catalog.Declared);
        var baked = DeclarationsOf(fates[Fate.Baked]);
        var staying = macros
            .Where(macro => keepsMacros || draft.OriginOf(macro.SyntaxTree) == Origin.Generator)
            .Except(baked)
            .Concat(DeclarationsOf(Exported))
            .Concat(Exported.Where(macro => macro.Role == Role.Expand).SelectMany(macro => Symbols.Declarations(macro.Expander!)));
        var buildOnly = Follow([.. macros, .. calls], baked);

        // A field's initializer may do more than give the field its value.
        var effects = buildOnly
            .Except(macros)
            .Where(code => Pieces.IsStaticState(code) && !Writes.Of(code, draft).IsSubsetOf(buildOnly) && !Follow([code], baked).Any(CallsAMacro));
        var kept = Follow([.. staying, .. effects], baked);
        Removed = [.. buildOnly.Except(calls).Except(baked).Except(kept).Where(node => draft.OriginOf(node.SyntaxTree) != Origin.Generator)];
        Lost = [.. buildOnly.Except(kept)];
    }

    public IReadOnlyList<Macro> Exported { get; }

    /// <summary>The declarations that go.</summary>
    public HashSet<SyntaxNode> Removed { get; }

    /// <summary>All the code that the program will lack: those, the calls, and the bodies that become values.</summary>
    public List<SyntaxNode> Lost { get; }

    public void Apply(Edits edits)
    {
        Removed.ToList().ForEach(edits.Remove);
        foreach (var marker in survey.Catalog.MarkerNodes.Where(marker => draft.OriginOf(marker.SyntaxTree) != Origin.Generator))
        {
            RemoveMarker(marker, edits);
        }

        var gone = new HashSet<ISymbol>(
            Removed.SelectMany(node => Symbols.DeclaredBy(node, draft.Model(node))).Select(Symbols.Definition),
            SymbolEqualityComparer.Default
        );
        HashSet<string> names = [.. draft.ParseOptions.DocumentationMode == DocumentationMode.None ? [] : gone.Select(symbol => symbol.Name)];
        foreach (var (_, tree) in draft.Files.Where(file => file.File.Origin != Origin.Generator))
        {
            foreach (
                var mention in survey
                    .Mentions.In(tree)
                    .Where(mention =>
                        mention.Kind == MentionKind.NameOf && (gone.Contains(mention.Macro.Symbol) || Markers.IsBuiltIn(mention.Symbol))
                    )
            )
            {
                edits.Replace(mention.Node, ScalarLiteral.Of(draft.Model(mention.Node).GetConstantValue(mention.Node).Value));
            }

            // The compiler takes a documentation id as it is, and writes the same XML for it.
            foreach (
                var cref in Words
                    .Names(tree, names)
                    .Select(name => name.FirstAncestorOrSelf<XmlCrefAttributeSyntax>()?.Cref)
                    .OfType<CrefSyntax>()
                    .Distinct()
            )
            {
                if (Symbols.MeaningOf(cref, draft.Model(cref)) is { } symbol && gone.Contains(Symbols.Definition(symbol)))
                {
                    edits.Replace(cref, Symbols.Definition(symbol).GetDocumentationCommentId()!);
                }
            }
        }
    }

    bool CallsAMacro(SyntaxNode code) => survey.Mentions.In(code.SyntaxTree).Any(mention => code.Contains(mention.Node));

    static void RemoveMarker(SyntaxNode marker, Edits edits)
    {
        if (marker.Parent is AttributeListSyntax { Attributes: { Count: > 1 } attributes })
        {
            edits.Remove(attributes.GetSeparator(Math.Min(attributes.IndexOf((AttributeSyntax)marker), attributes.SeparatorCount - 1)));
        }

        // The documentation comment before an attribute belongs to the member, which may stay.
        edits.Replace(marker.Parent is AttributeListSyntax { Attributes.Count: 1 } list ? list : marker, "");
    }

    /// <summary>Some code, with the macros and helpers that it uses. A baked macro's body is not used by its callers.</summary>
    HashSet<SyntaxNode> Follow(HashSet<SyntaxNode> code, HashSet<SyntaxNode> baked) =>
        Closure.Grow(code, user => BuildOnlyCodeUsedBy(user).Where(used => !baked.Contains(used)));

    IEnumerable<SyntaxNode> BuildOnlyCodeUsedBy(SyntaxNode code) =>
        code.DescendantNodesAndSelf()
            .OfType<SimpleNameSyntax>()
            .Select(name => Symbols.MeaningOf(name, draft.Model(name)))
            .OfType<ISymbol>()
            .SelectMany(Symbols.Declarations)
            .Where(used => survey.BuildOnly.IsMacro(used) || survey.BuildOnly.IsHelper(used));

    static HashSet<SyntaxNode> DeclarationsOf(IEnumerable<Macro> macros) => [.. macros.SelectMany(macro => Symbols.Declarations(macro.Symbol))];
}
