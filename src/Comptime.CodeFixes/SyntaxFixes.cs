using Microsoft.CodeAnalysis.Editing;
using Microsoft.CodeAnalysis.Simplification;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace Comptime.CodeFixes;

/// <summary>The changes that the code fixes make.</summary>
static class SyntaxFixes
{
    static readonly SyntaxGenerator Generator = SyntaxGenerator.GetGenerator(
        new AdhocWorkspace(),
        LanguageNames.CSharp
    );

    public static SyntaxNode MakeStatic(SyntaxNode declaration) =>
        Generator.WithModifiers(declaration, Generator.GetModifiers(declaration).WithIsStatic(true));

    public static SyntaxNode Discard(ExpressionSyntax directive) =>
        ParseExpression($"_ = {directive}").WithTriviaFrom(directive);

    public static SyntaxNode Export(SyntaxNode declaration, SemanticModel model)
    {
        var export = AttributeArgument(ParseExpression("true")).WithNameEquals(NameEquals("Export"));
        var marker = ((MemberDeclarationSyntax)declaration)
            .AttributeLists.SelectMany(list => list.Attributes)
            .FirstOrDefault(attribute =>
                MacroKinds.MarkedBy(model.GetTypeInfo(attribute).Type as INamedTypeSymbol) is not null
            );
        if (marker is null)
        {
            var name = ParseName("global::Comptime.ComptimeAttribute").WithAdditionalAnnotations(Simplifier.Annotation);
            return Generator.AddAttributes(declaration, Attribute(name).AddArgumentListArguments(export));
        }

        var others = marker.ArgumentList?.Arguments.Where(argument => argument.NameEquals is null) ?? [];
        return declaration.ReplaceNode(
            marker,
            marker.WithArgumentList(AttributeArgumentList(SeparatedList([.. others, export])))
        );
    }

    /// <returns>The variable's declaration and the constant's, or null if it cannot be one.</returns>
    public static (SyntaxNode Variable, SyntaxNode Constant)? MakeConst(SyntaxNode name, SemanticModel model)
    {
        if (
            model.GetSymbolInfo(name).Symbol is not ILocalSymbol local
            || SymbolFacts.Declarations(local).First()
                is not LocalDeclarationStatementSyntax
                {
                    Declaration.Variables: [{ Initializer.Value: { } value }]
                } variable
            || !ConstantPosition.IsConstantType(local.Type)
            || !model.GetConstantValue(value).HasValue
            || model.AnalyzeDataFlow(variable)!.WrittenOutside.Contains(local, SymbolEqualityComparer.Default)
        )
        {
            return null;
        }

        var type = ParseTypeName(
            local.Type.WithNullableAnnotation(NullableAnnotation.None).ToMinimalDisplayString(model, variable.SpanStart)
        );
        return (
            variable,
            variable
                .WithDeclaration(variable.Declaration.WithType(type.WithTrailingTrivia(Space)))
                .WithModifiers([Token(variable.GetLeadingTrivia(), SyntaxKind.ConstKeyword, [Space])])
        );
    }
}
