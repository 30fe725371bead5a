using Comptime.Engine.Load;
using Comptime.Engine.Slice;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite;

/// <summary>Takes macros, their markers and the helpers that only they use out of the program.</summary>
sealed class MacroRemoval
{
    readonly WorkingCompilation project;
    readonly MacroAnalysis analysis;

    /// <param name="project">The project.</param>
    /// <param name="calls">The calls that become values.</param>
    /// <param name="keepsMacros">Whether every macro stays.</param>
    public MacroRemoval(WorkingCompilation project, IEnumerable<SyntaxNode> calls, bool keepsMacros)
    {
        (this.project, analysis) = (project, project.Analysis);
        var fates = analysis.Catalog.Declared.ToLookup(macro =>
            MacroVisibility.DispositionOf(macro, project.Compilation, keepsMacros)
        );
        Exported = [.. fates[MacroDisposition.Exported]];

        var macros = DeclarationsOf(analysis.Catalog.Declared);
        var baked = DeclarationsOf(fates[MacroDisposition.Baked]);
        var staying = macros
            .Where(macro => keepsMacros || project.OriginOf(macro.SyntaxTree) == FileOrigin.Generator)
            .Except(baked)
            .Concat(DeclarationsOf(Exported))
            .Concat(
                Exported
                    .Where(macro => macro.CallsBecomeCode)
                    .SelectMany(macro => SymbolFacts.Declarations(macro.Expander!))
            );
        var buildOnly = Follow([.. macros, .. calls], baked);

        // A field's initializer may do more than give the field its value.
        var effects = buildOnly
            .Except(macros)
            .Where(code =>
                SliceUnits.IsStaticState(code)
                && !StaticWrites.Of(code, project).IsSubsetOf(buildOnly)
                && !Follow([code], baked).Any(CallsAMacro)
            );
        var kept = Follow([.. staying, .. effects], baked);
        Removed =
        [
            .. buildOnly
                .Except(calls)
                .Except(baked)
                .Except(kept)
                .Where(node => project.OriginOf(node.SyntaxTree) != FileOrigin.Generator),
        ];
        Lost = [.. buildOnly.Except(kept)];
    }

    public IReadOnlyList<Macro> Exported { get; }

    /// <summary>The declarations that go.</summary>
    public HashSet<SyntaxNode> Removed { get; }

    /// <summary>All the code that the program will lack: those, the calls, and the bodies that become values.</summary>
    public List<SyntaxNode> Lost { get; }

    public void Apply(SourceEdits edits)
    {
        Removed.ToList().ForEach(edits.Remove);
        foreach (
            var marker in analysis.Catalog.MarkerNodes.Where(marker =>
                project.OriginOf(marker.SyntaxTree) != FileOrigin.Generator
            )
        )
        {
            RemoveMarker(marker, edits);
        }

        var gone = new HashSet<ISymbol>(
            Removed
                .SelectMany(node => SymbolFacts.DeclaredBy(node, project.Model(node)))
                .Select(SymbolFacts.Definition),
            SymbolEqualityComparer.Default
        );
        HashSet<string> names =
        [
            .. project.ParseOptions.DocumentationMode == DocumentationMode.None
                ? []
                : gone.Select(symbol => symbol.Name),
        ];
        foreach (var (_, tree) in project.Files.Where(file => file.File.Origin != FileOrigin.Generator))
        {
            foreach (
                var reference in analysis
                    .References.In(tree)
                    .Where(reference =>
                        reference.Kind == ReferenceKind.NameOf
                        && (gone.Contains(reference.Macro.Symbol) || Markers.IsBuiltIn(reference.Symbol))
                    )
            )
            {
                edits.Replace(
                    reference.Node,
                    ScalarLiteral.Of(project.Model(reference.Node).GetConstantValue(reference.Node).Value)
                );
            }

            // The compiler takes a documentation id as it is, and writes the same XML for it.
            foreach (
                var cref in IdentifierIndex
                    .Names(tree, names)
                    .Select(name => name.FirstAncestorOrSelf<XmlCrefAttributeSyntax>()?.Cref)
                    .OfType<CrefSyntax>()
                    .Distinct()
            )
            {
                if (
                    SymbolFacts.MeaningOf(cref, project.Model(cref)) is { } symbol
                    && gone.Contains(SymbolFacts.Definition(symbol))
                )
                {
                    edits.Replace(cref, SymbolFacts.Definition(symbol).GetDocumentationCommentId()!);
                }
            }
        }
    }

    bool CallsAMacro(SyntaxNode code) =>
        analysis.References.In(code.SyntaxTree).Any(reference => code.Contains(reference.Node));

    static void RemoveMarker(SyntaxNode marker, SourceEdits edits)
    {
        if (marker.Parent is AttributeListSyntax { Attributes: { Count: > 1 } attributes })
        {
            edits.Remove(
                attributes.GetSeparator(
                    Math.Min(attributes.IndexOf((AttributeSyntax)marker), attributes.SeparatorCount - 1)
                )
            );
        }

        // The documentation comment before an attribute belongs to the member, which may stay.
        edits.Replace(marker.Parent is AttributeListSyntax { Attributes.Count: 1 } list ? list : marker, "");
    }

    /// <summary>Some code, with the macros and helpers that it uses. A baked macro's body is not used by its callers.</summary>
    HashSet<SyntaxNode> Follow(HashSet<SyntaxNode> code, HashSet<SyntaxNode> baked) =>
        TransitiveClosure.Grow(code, user => BuildOnlyCodeUsedBy(user).Where(used => !baked.Contains(used)));

    IEnumerable<SyntaxNode> BuildOnlyCodeUsedBy(SyntaxNode code) =>
        code.DescendantNodesAndSelf()
            .OfType<SimpleNameSyntax>()
            .Select(name => SymbolFacts.MeaningOf(name, project.Model(name)))
            .OfType<ISymbol>()
            .SelectMany(SymbolFacts.Declarations)
            .Where(used => analysis.BuildOnly.IsMacro(used) || analysis.BuildOnly.IsHelper(used));

    static HashSet<SyntaxNode> DeclarationsOf(IEnumerable<Macro> macros) =>
        [.. macros.SelectMany(macro => SymbolFacts.Declarations(macro.Symbol))];
}
