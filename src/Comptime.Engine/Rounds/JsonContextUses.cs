using Comptime.Engine.Load;
using Comptime.Engine.Slice;

namespace Comptime.Engine.Rounds;

/// <summary>Finds the code that may mean something else once the JSON generator has added its members.</summary>
/// <remarks>
/// While no signature, base list or using directive names a context, only the context itself and the members that name
/// it can get at those.
/// </remarks>
sealed class JsonContextUses(WorkingCompilation project)
{
    /// <summary>Whether such code runs in the build, calls a macro, or may be what keeps a helper in use.</summary>
    public bool Touch(ReachableCode buildTimeCode)
    {
        if (FindUsers() is not { } users)
        {
            return true;
        }

        var aroundBuildTimeCode = buildTimeCode.Units.SelectMany(unit => unit.AncestorsAndSelf()).ToHashSet();

        // After an unknown member, the name of an extension does not bind at all. So names count by their spelling.
        HashSet<string> names = [.. project.Analysis.Catalog.Names, .. StaticMemberNames(buildTimeCode)];
        return users.Any(user =>
            aroundBuildTimeCode.Contains(user)
            || project.Analysis.References.Inside(user).Any()
            || user.DescendantTokens().Any(token => names.Contains(token.ValueText))
        );
    }

    /// <returns>The contexts and the members that name one, or null if any code could use one.</returns>
    HashSet<SyntaxNode>? FindUsers()
    {
        var contexts = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        foreach (var attribute in NamesInCode(GeneratorSelection.JsonAttributes))
        {
            // An alias hides which classes have the attribute.
            if (SliceUnits.Around(attribute) is not TypeDeclarationSyntax context)
            {
                return null;
            }

            contexts.Add(project.ModelOf(context).GetDeclaredSymbol(context)!);
        }

        HashSet<SyntaxNode> users = [.. contexts.SelectMany(SymbolFacts.Declarations)];
        foreach (var name in NamesInCode([.. contexts.Select(context => context.Name)]))
        {
            if (name.Ancestors().Any(KeepsItsTypesToItself))
            {
                users.Add(SliceUnits.Around(name));
            }
            else if (SymbolFacts.MeaningOf(name, project.ModelOf(name)) is not INamespaceSymbol)
            {
                return null;
            }
        }

        return [.. users.SelectMany(CodeOf)];
    }

    static bool KeepsItsTypesToItself(SyntaxNode node) =>
        node is StatementSyntax or ArrowExpressionClauseSyntax or EqualsValueClauseSyntax or AttributeSyntax;

    // Top-level statements share their locals, so they count as one member.
    static IEnumerable<SyntaxNode> CodeOf(SyntaxNode unit) =>
        unit is CompilationUnitSyntax file ? file.Members.OfType<GlobalStatementSyntax>() : [unit];

    IEnumerable<SimpleNameSyntax> NamesInCode(HashSet<string> spellings) =>
        project
            .Compilation.SyntaxTrees.SelectMany(tree => IdentifierIndex.FindNames(tree, spellings))
            .Where(name => !name.IsPartOfStructuredTrivia());

    IEnumerable<string> StaticMemberNames(ReachableCode code) =>
        code
            .Units.OfType<MemberDeclarationSyntax>()
            .SelectMany(member => SymbolFacts.DeclaredBy(member, project.ModelOf(member)))
            .Where(symbol => symbol is { IsStatic: true } and not ITypeSymbol)
            .SelectMany(ExtensionBlocks.NamesOf);
}
