using Comptime.Engine.Load;
using Comptime.Engine.Slice;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite;

/// <summary>Takes macros, their markers and the helpers that only they use out of the program.</summary>
sealed class MacroRemoval
{
    readonly WorkingCompilation project;
    readonly MacroAnalysis analysis;

    /// <summary>The declarations of all macros.</summary>
    readonly HashSet<SyntaxNode> macros;

    /// <summary>
    /// Those that stay with their value for a body, so that their callers no longer use the old body.
    /// </summary>
    readonly HashSet<SyntaxNode> bakedMacros;

    readonly Dictionary<ISymbol, List<SyntaxNode>> neededBySymbol = new(SymbolEqualityComparer.Default);

    /// <param name="project">The project.</param>
    /// <param name="calls">The calls that become values.</param>
    /// <param name="keepsMacros">Whether every macro stays.</param>
    public MacroRemoval(WorkingCompilation project, IEnumerable<SyntaxNode> calls, bool keepsMacros)
    {
        this.project = project;
        analysis = project.Analysis;

        var byDisposition = analysis.Catalog.Declared.ToLookup(macro =>
            MacroVisibility.DispositionOf(macro, project.Compilation, keepsMacros)
        );
        Exported = [.. byDisposition[MacroDisposition.Exported]];
        macros = DeclarationsOf(analysis.Catalog.Declared);
        bakedMacros = DeclarationsOf(byDisposition[MacroDisposition.Baked]);

        var buildTimeCode = WithAllItUses([.. macros, .. analysis.Model.Helpers, .. calls]);
        var keptCode = WithAllItUses([
            .. MacrosThatStay(keepsMacros),
            .. HelpersThatStay(buildTimeCode, keepsMacros),
            .. InitializersThatStay(buildTimeCode),
        ]);
        Lost = [.. buildTimeCode.Except(keptCode)];
        Removed = [.. Lost.Except(calls).Except(bakedMacros).Where(code => !IsFromGenerator(code.SyntaxTree))];
    }

    /// <summary>The macros that stay, to run in the builds of other projects.</summary>
    public IReadOnlyList<Macro> Exported { get; }

    /// <summary>The declarations that go.</summary>
    public HashSet<SyntaxNode> Removed { get; }

    /// <summary>All the code that the program will lack: those, the calls, and the bodies that become values.</summary>
    public List<SyntaxNode> Lost { get; }

    public void Apply(SourceEdits edits)
    {
        foreach (var declaration in Removed)
        {
            edits.Remove(declaration);
        }

        foreach (var marker in analysis.Catalog.MarkerNodes)
        {
            if (!IsFromGenerator(marker.SyntaxTree))
            {
                RemoveMarker(marker, edits);
            }
        }

        var references = new RemovedMemberReferences(project, Removed);
        foreach (var tree in project.Compilation.SyntaxTrees)
        {
            if (!IsFromGenerator(tree))
            {
                references.ReplaceIn(tree, edits);
            }
        }
    }

    /// <summary>The macros that stay with their bodies, and the expanders of those that are exported.</summary>
    IEnumerable<SyntaxNode> MacrosThatStay(bool keepsMacros)
    {
        var notRemovable = macros.Where(macro => keepsMacros || IsFromGenerator(macro.SyntaxTree)).Except(bakedMacros);
        var exportedExpanders = Exported
            .Where(macro => macro.CallsBecomeCode)
            .SelectMany(macro => SymbolFacts.Declarations(macro.Expander!));
        return notRemovable.Concat(DeclarationsOf(Exported)).Concat(exportedExpanders);
    }

    IEnumerable<SyntaxNode> HelpersThatStay(HashSet<SyntaxNode> buildTimeCode, bool keepsMacros)
    {
        var notRemovable = analysis.Model.Helpers.Where(helper => keepsMacros || IsFromGenerator(helper.SyntaxTree));
        var members = buildTimeCode.OfType<MemberDeclarationSyntax>().Except(bakedMacros).ToList();
        return notRemovable.Concat(new KeptHelpers(project, Exported.Count > 0 || keepsMacros).Among(members));
    }

    // A field's initializer may do more than give the field its value, and the program may depend on that.
    IEnumerable<SyntaxNode> InitializersThatStay(HashSet<SyntaxNode> buildTimeCode)
    {
        foreach (var code in buildTimeCode.Except(macros).Where(SliceUnits.IsStaticState))
        {
            var writesRunTimeState = !StaticWrites.Of(code, project).IsSubsetOf(buildTimeCode);
            if (writesRunTimeState && !WithAllItUses([code]).Any(RefersToMacro))
            {
                yield return code;
            }
        }
    }

    bool RefersToMacro(SyntaxNode code) => analysis.References.Inside(code).Any();

    /// <summary>Adds to some code the macros and helpers that it uses, however indirectly.</summary>
    HashSet<SyntaxNode> WithAllItUses(HashSet<SyntaxNode> code) => TransitiveClosure.Grow(code, MacrosAndHelpersUsedBy);

    IEnumerable<SyntaxNode> MacrosAndHelpersUsedBy(SyntaxNode code) =>
        code.DescendantNodesAndSelf()
            .OfType<SimpleNameSyntax>()
            .Select(name => SymbolFacts.MeaningOf(name, project.ModelOf(name)))
            .OfType<ISymbol>()
            .SelectMany(MacrosAndHelpersOf);

    // The answer is kept, since a partial type or a namespace may have as many declarations as uses.
    List<SyntaxNode> MacrosAndHelpersOf(ISymbol symbol)
    {
        if (!neededBySymbol.TryGetValue(symbol, out var needed))
        {
            needed = SymbolFacts
                .Declarations(symbol)
                .SelectMany(WithTypesAround)
                .Where(used => analysis.BuildOnly.IsMacro(used) || analysis.BuildOnly.IsHelper(used))
                .Where(used => !bakedMacros.Contains(used))
                .ToList();
            neededBySymbol[symbol] = needed;
        }

        return needed;
    }

    // A member needs its type, which may be a helper as a whole.
    static IEnumerable<SyntaxNode> WithTypesAround(SyntaxNode declaration) =>
        declaration.Ancestors().OfType<TypeDeclarationSyntax>().Prepend(declaration);

    // The compiler runs generators again, so an edit to their output would be lost.
    bool IsFromGenerator(SyntaxTree tree) => project.OriginOf(tree) == FileOrigin.Generator;

    // SourceEdits.Remove would take the documentation comment too, which belongs to a member that may stay.
    static void RemoveMarker(SyntaxNode marker, SourceEdits edits)
    {
        if (marker.Parent is not AttributeListSyntax list)
        {
            edits.Replace(marker, "");
            return;
        }

        var attributes = list.Attributes;
        if (attributes.Count == 1)
        {
            edits.Replace(list, "");
            return;
        }

        // The comma after the marker goes with it. The last of a list has none, and takes the one before it.
        var commaIndex = Math.Min(attributes.IndexOf((AttributeSyntax)marker), attributes.SeparatorCount - 1);
        edits.Remove(attributes.GetSeparator(commaIndex));
        edits.Replace(marker, "");
    }

    static HashSet<SyntaxNode> DeclarationsOf(IEnumerable<Macro> macros) =>
        [.. macros.SelectMany(macro => SymbolFacts.Declarations(macro.Symbol))];
}
