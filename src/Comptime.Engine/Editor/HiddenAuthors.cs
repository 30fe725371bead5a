using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Editor;

/// <summary>Tells a macro or a use that a half-typed edit hides from one that the user has removed.</summary>
sealed class HiddenAuthors(WorkingCompilation project)
{
    readonly Dictionary<string, SyntaxTree> treesByPath = project.Compilation.SyntaxTrees.ToDictionary(tree =>
        tree.FilePath
    );

    readonly Dictionary<MarkedPlace, Location?> faultsByPlace = [];

    /// <summary>The identifier of the declaration that an attribute stands on, or of the nearest around it.</summary>
    public static string NameAt(AttributeSyntax attribute) =>
        attribute.Ancestors().Select(IdentifierOf).FirstOrDefault(name => name is not null) ?? "";

    /// <param name="author">One that this run did not find.</param>
    /// <returns>The mistake that may hide it, or null if it is gone.</returns>
    public Location? FindCause(Author author)
    {
        if (FaultAt(author.Place) is { } fault)
        {
            return fault;
        }

        var hasMacro = project.Analysis.Catalog.Attached.Any(macro => MarkedPlace.Of(macro) == author.MacroPlace);
        if (hasMacro || !treesByPath.TryGetValue(author.Place.File, out var tree) || !IsSpelledIn(tree, author.Place))
        {
            return null;
        }

        return FaultAt(author.MacroPlace);
    }

    static string? IdentifierOf(SyntaxNode node) =>
        node switch
        {
            BaseFieldDeclarationSyntax field => field.Declaration.Variables.FirstOrDefault()?.Identifier.ValueText,
            MemberDeclarationSyntax or LocalFunctionStatementSyntax or ParameterSyntax => node.ChildTokens()
                .Where(token => token.IsKind(SyntaxKind.IdentifierToken))
                .Select(token => token.ValueText)
                .FirstOrDefault(),
            _ => null,
        };

    static bool IsSpelledIn(SyntaxTree tree, MarkedPlace place) =>
        new[] { place.Name, place.Attribute }.All(word => word.Length == 0 || IdentifierIndex.Of(tree).Contains(word));

    Location? FaultAt(MarkedPlace place)
    {
        if (!faultsByPlace.TryGetValue(place, out var fault) && treesByPath.TryGetValue(place.File, out var tree))
        {
            fault = UnknownAttributeAt(tree, place) ?? SyntaxErrorAround(tree, place);
            faultsByPlace[place] = fault;
        }

        return fault;
    }

    // A missing reference has this effect too.
    Location? UnknownAttributeAt(SyntaxTree tree, MarkedPlace place) =>
        tree.GetRoot()
            .DescendantNodes()
            .OfType<AttributeSyntax>()
            .Where(attribute => NameAt(attribute) == place.Name)
            .FirstOrDefault(attribute =>
                project.ModelOf(attribute).GetTypeInfo(attribute).Type is null or IErrorTypeSymbol
            )
            ?.GetLocation();

    static Location? SyntaxErrorAround(SyntaxTree tree, MarkedPlace place)
    {
        var error = ProblemFactory.SyntaxErrorsIn(tree).FirstOrDefault();
        return error is not null && IsSpelledIn(tree, place) ? error.Location : null;
    }
}
