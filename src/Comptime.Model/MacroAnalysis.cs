namespace Comptime.Model;

/// <summary>
/// A compilation's macros, their uses and their misuses: the one view that the editor and the engine share.
/// </summary>
sealed class MacroAnalysis
{
    readonly Lazy<ModelCode> model;
    readonly Lazy<BuildOnlyCode> buildOnly;

    /// <param name="compilation">The compilation.</param>
    /// <param name="libraries">The references that may export macros.</param>
    public MacroAnalysis(Compilation compilation, IEnumerable<IAssemblySymbol> libraries)
    {
        Catalog = new MacroCatalog(compilation, libraries);
        References = new MacroReferences(Catalog);
        AttachedAttributes = new AttachedAttributes(Catalog);
        AttachedUses = new AttachedUses(Catalog, AttachedAttributes);
        model = new(() => new ModelCode(Catalog, References));
        buildOnly = new(() => new BuildOnlyCode(Catalog, References, AttachedAttributes, Model));
    }

    public MacroCatalog Catalog { get; }

    public MacroReferences References { get; }

    public AttachedAttributes AttachedAttributes { get; }

    public AttachedUses AttachedUses { get; }

    public ModelCode Model => model.Value;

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
    public Diagnostic? CheckUse(MacroReference use) => ModelRules.Check(use, this) ?? UseRules.Check(use, Catalog);

    /// <summary>The places in a file where the program itself would need the model.</summary>
    public IEnumerable<Diagnostic> ModelErrors(SyntaxTree tree) => ModelRules.Check(tree, this);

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
