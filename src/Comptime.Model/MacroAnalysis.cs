namespace Comptime.Model;

/// <summary>
/// A compilation's macros, their uses and their misuses: the one view that the editor and the engine share.
/// </summary>
sealed class MacroAnalysis
{
    /// <summary>The <c>Macro…</c> types that an expander gets. Version 1.0 lets a program use them too.</summary>
    static readonly HashSet<string> ExpanderTypes = ["MacroCall", "MacroArgument"];

    readonly Lazy<BuildOnlyCode> buildOnly;

    /// <param name="compilation">The compilation.</param>
    /// <param name="libraries">The references that may export macros.</param>
    public MacroAnalysis(Compilation compilation, IEnumerable<IAssemblySymbol> libraries)
    {
        Catalog = new MacroCatalog(compilation, libraries);
        References = new MacroReferences(Catalog);
        AttachedAttributes = new AttachedAttributes(Catalog);
        AttachedUses = new AttachedUses(Catalog, AttachedAttributes);
        buildOnly = new(FindBuildOnlyCode);
    }

    public MacroCatalog Catalog { get; }

    public MacroReferences References { get; }

    public AttachedAttributes AttachedAttributes { get; }

    public AttachedUses AttachedUses { get; }

    public ModelCode Model => BuildOnly.ModelCode;

    public BuildOnlyCode BuildOnly => buildOnly.Value;

    /// <summary>Analyzes a compilation in which any reference may export macros.</summary>
    public static MacroAnalysis Of(Compilation compilation) =>
        new(compilation, compilation.SourceModule.ReferencedAssemblySymbols);

    /// <summary>What is wrong with the macros that one file declares, or, without a file, with all of them.</summary>
    public IEnumerable<Diagnostic> DeclarationErrors(SyntaxTree? tree = null)
    {
        foreach (var macro in Catalog.Declared)
        {
            if (tree is not null && macro.Symbol.Locations[0].SourceTree != tree)
            {
                continue;
            }

            if (DeclarationRules.Check(macro, Catalog.Compilation) is { } error)
            {
                yield return error;
            }
        }
    }

    /// <summary>The uses that would stay in the program if nothing replaced them.</summary>
    public IEnumerable<MacroReference> RunTimeUses(SyntaxTree tree) => References.In(tree).Where(IsRunTimeUse);

    /// <summary>What is wrong with one of the <see cref="RunTimeUses"/>, if anything.</summary>
    public Diagnostic? CheckUse(MacroReference use) =>
        ModelRules.CheckResult(use, this) ?? UseRules.Check(use, Catalog);

    /// <summary>The places in a file where the program itself would need the model.</summary>
    public IEnumerable<Diagnostic> ModelErrors(SyntaxTree tree) => ModelRules.CheckNames(tree, BuildOnly);

    /// <summary>
    /// Where the program uses the <see cref="ExpanderTypes"/>, or a helper that needs only those, they are ordinary
    /// types: that is no error, and the helper stays. Elsewhere they are part of the model, and their helpers go.
    /// </summary>
    BuildOnlyCode FindBuildOnlyCode()
    {
        var trees = Catalog.Compilation.SyntaxTrees;
        var withExpanderTypes = CreateBuildOnlyCode(ordinaryTypes: []);
        if (!trees.Any(tree => IdentifierIndex.HasAny(tree, ExpanderTypes)))
        {
            return withExpanderTypes;
        }

        var namesInProgram = trees.SelectMany(withExpanderTypes.ModelNamesInProgram).ToList();
        if (namesInProgram.Count == 0)
        {
            return withExpanderTypes;
        }

        var withoutExpanderTypes = CreateBuildOnlyCode(ordinaryTypes: ExpanderTypes);
        var namesOfOtherTypes = trees.SelectMany(withoutExpanderTypes.ModelCode.NamesIn);
        return namesInProgram.Except(namesOfOtherTypes).Any() ? withoutExpanderTypes : withExpanderTypes;
    }

    BuildOnlyCode CreateBuildOnlyCode(HashSet<string> ordinaryTypes) =>
        new(Catalog, References, AttachedAttributes, new ModelCode(Catalog, References, ordinaryTypes));

    bool IsRunTimeUse(MacroReference reference)
    {
        if (reference.Kind is ReferenceKind.NameOf or ReferenceKind.Cref)
        {
            return false;
        }

        // Any other macro that needs an instance is reported where it is declared, and not again at each use.
        var canBeCalled = reference.Macro.NeedsNoInstance || reference.Macro.Kind == MacroKinds.Attached;
        return canBeCalled && !BuildOnly.Contains(reference.Node);
    }
}
