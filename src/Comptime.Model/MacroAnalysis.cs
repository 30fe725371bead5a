namespace Comptime.Model;

/// <summary>A compilation's macros, their uses and their misuses: the one view that the editor and the engine share.</summary>
sealed class MacroAnalysis
{
    /// <param name="compilation">The compilation.</param>
    /// <param name="libraries">The references that may export macros.</param>
    public MacroAnalysis(Compilation compilation, IEnumerable<IAssemblySymbol> libraries)
    {
        Catalog = new(compilation, libraries);
        References = new(Catalog);
        BuildOnly = new(Catalog, References);
    }

    public static MacroAnalysis Of(Compilation compilation) =>
        new(compilation, compilation.SourceModule.ReferencedAssemblySymbols);

    public MacroCatalog Catalog { get; }

    public MacroReferences References { get; }

    public BuildOnlyCode BuildOnly { get; }

    public IEnumerable<Diagnostic> BadDeclarations(SyntaxTree? tree = null) =>
        Catalog
            .Declared.Where(macro => tree is null || macro.Symbol.Locations[0].SourceTree == tree)
            .Select(macro => DeclarationRules.Check(macro, Catalog.Compilation))
            .OfType<Diagnostic>();

    /// <summary>The uses that would otherwise stay in the program.</summary>
    public IEnumerable<MacroReference> RunTimeUses(SyntaxTree tree) =>
        References
            .In(tree)
            .Where(reference =>
                reference.Kind is not (ReferenceKind.NameOf or ReferenceKind.Cref)
                && reference.Macro.NeedsNoInstance
                && !BuildOnly.Contains(reference.Node)
            );

    /// <summary>What is wrong with one of the <see cref="RunTimeUses"/>, if anything.</summary>
    public Diagnostic? Check(MacroReference use) =>
        use switch
        {
            { Macro.Kind.IsCalledByProgram: false } => MisuseDiagnostics.NotCalled.At(
                use.Node.GetLocation(),
                $"'{use.Symbol.Name}' is called by the build alone, and is not in the program. Move what the program needs into another method."
            ),
            { Kind: ReferenceKind.MethodGroup } => MisuseDiagnostics.NotCalled.At(
                use.Node.GetLocation(),
                $"'{use.Symbol.Name}' is a macro, so it can only be called. "
                    + "Call it with arguments that are known at build time, inside a lambda if a delegate is needed."
            ),
            { Kind: ReferenceKind.Implicit } => MisuseDiagnostics.NotCalled.At(
                use.Node.GetLocation(),
                $"The compiler would call the macro '{use.Symbol.Name}' here at run time. Write the call out, on a value that is known at build time."
            ),
            { Kind: ReferenceKind.Call }
                when Catalog.Model(use.Node).GetSymbolInfo(use.Node).CandidateReason == CandidateReason.LateBound =>
                MisuseDiagnostics.NotKnown.At(
                    use.Node.GetLocation(),
                    "A dynamic argument is bound at run time. Cast it to its type."
                ),
            {
                Macro.CallsBecomeCode: true,
                Node: InvocationExpressionSyntax { Expression: MemberBindingExpressionSyntax }
            } => MisuseDiagnostics.NotKnown.At(
                use.Node.GetLocation(),
                "A call behind '?.' cannot be expanded. Test for null first, and call it with '.'."
            ),
            { IsValueCall: true } => new CaptureAnalysis(use, Catalog).Error,
            _ => null,
        };
}
