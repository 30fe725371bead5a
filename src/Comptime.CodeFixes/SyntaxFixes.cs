using Microsoft.CodeAnalysis.Editing;
using Microsoft.CodeAnalysis.Simplification;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace Comptime.CodeFixes;

/// <summary>A code fix that puts one node in the place of another.</summary>
/// <param name="Title">What the editor's menu calls it.</param>
/// <param name="Original">The node in the document.</param>
/// <param name="Replacement">The node that takes its place.</param>
sealed record SyntaxFix(string Title, SyntaxNode Original, SyntaxNode Replacement);

/// <summary>The changes that the code fixes make.</summary>
static class SyntaxFixes
{
    static readonly SyntaxGenerator Generator = SyntaxGenerator.GetGenerator(
        new AdhocWorkspace(),
        LanguageNames.CSharp
    );

    public static SyntaxFix MakeStatic(SyntaxNode declaration)
    {
        var modifiers = Generator.GetModifiers(declaration).WithIsStatic(true);
        return new SyntaxFix("Make it static", declaration, Generator.WithModifiers(declaration, modifiers));
    }

    /// <summary>Turns a bare <c>"use macro"</c> into the form that the compiler accepts.</summary>
    public static SyntaxFix AddDiscard(SyntaxNode literal)
    {
        var assignment = ParseExpression($"_ = {literal}").WithTriviaFrom(literal);
        return new SyntaxFix("Write _ = \"use macro\"", literal, assignment);
    }

    public static SyntaxFix Export(SyntaxNode declaration, SemanticModel model) =>
        new("Add Export = true", declaration, WithExport((MemberDeclarationSyntax)declaration, model));

    /// <returns>The fix for the variable that a name means, or null if that cannot be a constant.</returns>
    public static SyntaxFix? MakeConst(SyntaxNode name, SemanticModel model)
    {
        if (model.GetSymbolInfo(name).Symbol is not ILocalSymbol local)
        {
            return null;
        }

        var declaration = SymbolFacts.Declarations(local).First() as LocalDeclarationStatementSyntax;
        if (declaration is null || !CanBeConst(local, declaration, model))
        {
            return null;
        }

        // 'const var' is not C#, so the type is written out.
        var type = local.Type.WithNullableAnnotation(NullableAnnotation.None);
        var typeName = ParseTypeName(type.ToMinimalDisplayString(model, declaration.SpanStart));
        var variables = declaration.Declaration.WithType(typeName.WithTrailingTrivia(Space));
        var constKeyword = Token(declaration.GetLeadingTrivia(), SyntaxKind.ConstKeyword, [Space]);
        var constant = declaration.WithDeclaration(variables).WithModifiers([constKeyword]);
        return new SyntaxFix("Make it const", declaration, constant);
    }

    static bool CanBeConst(ILocalSymbol local, LocalDeclarationStatementSyntax declaration, SemanticModel model)
    {
        // 'const' would apply to every variable of the statement, so there must be just this one.
        if (declaration.Declaration.Variables is not [{ Initializer.Value: { } value }])
        {
            return false;
        }

        if (!ConstantPosition.IsConstantType(local.Type) || !model.GetConstantValue(value).HasValue)
        {
            return false;
        }

        var writtenElsewhere = model.AnalyzeDataFlow(declaration)!.WrittenOutside;
        return !writtenElsewhere.Contains(local, SymbolEqualityComparer.Default);
    }

    static SyntaxNode WithExport(MemberDeclarationSyntax declaration, SemanticModel model)
    {
        var export = AttributeArgument(ParseExpression("true")).WithNameEquals(NameEquals("Export"));
        var attributes = declaration.AttributeLists.SelectMany(list => list.Attributes);
        var marker = attributes.FirstOrDefault(attribute => IsMarker(attribute, model));

        // The directive takes no arguments, so a macro that has only that gets an attribute as well.
        if (marker is null)
        {
            var name = ParseName("global::Comptime.ComptimeAttribute").WithAdditionalAnnotations(Simplifier.Annotation);
            return Generator.AddAttributes(declaration, Attribute(name).AddArgumentListArguments(export));
        }

        // Leaving out the named arguments drops an 'Export = false'.
        var positional = marker.ArgumentList?.Arguments.Where(argument => argument.NameEquals is null) ?? [];
        var arguments = AttributeArgumentList(SeparatedList([.. positional, export]));
        return declaration.ReplaceNode(marker, marker.WithArgumentList(arguments));
    }

    static bool IsMarker(AttributeSyntax attribute, SemanticModel model) =>
        MacroKinds.MarkedBy(model.GetTypeInfo(attribute).Type as INamedTypeSymbol) is not null;
}
