using System.Runtime.CompilerServices;
using System.Text;
using Comptime.Engine.Load;

namespace Comptime.Engine.Slice;

/// <summary>Hashes what reflection can see of the project's source without running any of it.</summary>
static class DeclarationDigest
{
    /// <summary>A resident engine keeps the tree of a file that has not changed, and so its summary.</summary>
    static readonly ConditionalWeakTable<SyntaxTree, FileSummary> Summaries = [];

    public static string Of(WorkingCompilation project)
    {
        var files = project.Compilation.SyntaxTrees.Select(file => Summaries.GetValue(file, Summarize)).ToList();
        var lines = files
            .SelectMany(file => file.Attributes)
            .GroupBy(attribute => attribute.Name.ToString())
            .Where(sameName => TakesLineNumber(sameName.First(), project))
            .SelectMany(sameName => sameName)
            .Select(attribute => attribute.GetLocation().GetMappedLineSpan().ToString());
        return ContentHash.Of([.. files.Select(file => file.Digest), .. lines]);
    }

    static FileSummary Summarize(SyntaxTree file)
    {
        var root = file.GetRoot();
        var text = new StringBuilder(file.FilePath);
        var attributes = new List<AttributeSyntax>();
        foreach (var part in root.DescendantNodesAndTokens(node => !IsCode(node)))
        {
            if (part.IsToken)
            {
                text.Append('\n').Append(part.AsToken().Text);
                text.AppendJoin(' ', part.GetLeadingTrivia().Where(ChangesMetadata));
            }
            else if (part.AsNode() is AttributeSyntax attribute)
            {
                attributes.Add(attribute);
            }
            else if (part.AsNode() is { } code && IsCode(code))
            {
                text.Append(TraceOf(code));
            }
        }

        return new FileSummary(ContentHash.Of(text.ToString()), attributes);
    }

    static bool IsCode(SyntaxNode node) =>
        node switch
        {
            BlockSyntax or ArrowExpressionClauseSyntax or GlobalStatementSyntax => true,
            EqualsValueClauseSyntax { Parent: PropertyDeclarationSyntax } => true,
            EqualsValueClauseSyntax { Parent.Parent.Parent: BaseFieldDeclarationSyntax field } => !field.Modifiers.Any(
                SyntaxKind.ConstKeyword
            ),
            _ => false,
        };

    /// <summary>What code adds to the declarations: a field for a property or for a constructor's parameter.</summary>
    static string TraceOf(SyntaxNode code)
    {
        if (code is GlobalStatementSyntax)
        {
            return "";
        }

        var usesField =
            code.Parent is AccessorDeclarationSyntax or PropertyDeclarationSyntax
            && code.DescendantNodes().Any(node => node is FieldExpressionSyntax);
        var trace = usesField ? " code with field" : " code";
        if (code.FirstAncestorOrSelf<TypeDeclarationSyntax>()?.ParameterList is not { } primary)
        {
            return trace;
        }

        var words = code.DescendantTokens().Select(token => token.Text);
        return trace + string.Join(' ', primary.Parameters.Select(each => each.Identifier.Text).Intersect(words));
    }

    static bool ChangesMetadata(SyntaxTrivia trivia) =>
        trivia.Kind()
            is SyntaxKind.NullableDirectiveTrivia
                or SyntaxKind.DefineDirectiveTrivia
                or SyntaxKind.UndefDirectiveTrivia;

    static bool TakesLineNumber(AttributeSyntax attribute, WorkingCompilation project) =>
        project.ModelOf(attribute).GetSymbolInfo(attribute).Symbol is IMethodSymbol constructor
        && constructor
            .ContainingType.InstanceConstructors.SelectMany(overload => overload.Parameters)
            .SelectMany(parameter => parameter.GetAttributes())
            .Any(marker => marker.AttributeClass?.Name == nameof(CallerLineNumberAttribute));

    sealed record FileSummary(string Digest, List<AttributeSyntax> Attributes);
}
