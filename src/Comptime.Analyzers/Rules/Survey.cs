namespace Comptime.Analyzers.Rules;

/// <summary>A compilation's macros, their uses and their misuses: the one view that the editor and the engine share.</summary>
sealed class Survey
{
    /// <param name="compilation">The compilation.</param>
    /// <param name="libraries">The references that may export macros.</param>
    public Survey(Compilation compilation, IEnumerable<IAssemblySymbol> libraries)
    {
        Catalog = new(compilation, libraries);
        Mentions = new(Catalog);
        BuildOnly = new(Catalog, Mentions);
    }

    public static Survey Of(Compilation compilation) => new(compilation, compilation.SourceModule.ReferencedAssemblySymbols);

    public Catalog Catalog { get; }

    public Mentions Mentions { get; }

    public BuildOnlyCode BuildOnly { get; }

    public IEnumerable<Diagnostic> BadDeclarations(SyntaxTree? tree = null) =>
        Catalog
            .Declared.Where(macro => tree is null || macro.Symbol.Locations[0].SourceTree == tree)
            .Select(macro => DeclarationRules.Check(macro, Catalog.Compilation))
            .OfType<Diagnostic>();

    /// <summary>The uses that would otherwise stay in the program.</summary>
    public IEnumerable<Mention> RunTimeUses(SyntaxTree tree) =>
        Mentions
            .In(tree)
            .Where(mention =>
                mention.Kind is not (MentionKind.NameOf or MentionKind.Cref) && mention.Macro.NeedsNoInstance && !BuildOnly.Holds(mention.Node)
            );

    /// <summary>What is wrong with one of the <see cref="RunTimeUses"/>, if anything.</summary>
    public Diagnostic? Check(Mention use) =>
        use switch
        {
            { Macro.Role: not (Role.Value or Role.Expand) } => Misuse.NotCalled.At(
                use.Node.GetLocation(),
                $"'{use.Symbol.Name}' is called by the build alone, and is not in the program. Move what the program needs into another method."
            ),
            { Kind: MentionKind.Reference } => Misuse.NotCalled.At(
                use.Node.GetLocation(),
                $"'{use.Symbol.Name}' is a macro, so it can only be called. "
                    + "Call it with arguments that are known at build time, inside a lambda if a delegate is needed."
            ),
            { Kind: MentionKind.Implicit } => Misuse.NotCalled.At(
                use.Node.GetLocation(),
                $"The compiler would call the macro '{use.Symbol.Name}' here at run time. Write the call out, on a value that is known at build time."
            ),
            { Kind: MentionKind.Call } when Catalog.Model(use.Node).GetSymbolInfo(use.Node).CandidateReason == CandidateReason.LateBound =>
                Misuse.NotKnown.At(use.Node.GetLocation(), "A dynamic argument is bound at run time. Cast it to its type."),
            { Macro.Role: Role.Expand, Node: InvocationExpressionSyntax { Expression: MemberBindingExpressionSyntax } } => Misuse.NotKnown.At(
                use.Node.GetLocation(),
                "A call behind '?.' cannot be expanded. Test for null first, and call it with '.'."
            ),
            { IsValueCall: true } => new Captures(use, Catalog).Objection,
            _ => null,
        };
}
