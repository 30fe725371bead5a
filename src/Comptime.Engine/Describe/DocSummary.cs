using Comptime.Engine.Load;

namespace Comptime.Engine.Describe;

/// <summary>Reads the summary of a documentation comment as plain text, on one line.</summary>
static class DocSummary
{
    public static string Of(ISymbol symbol, WorkingCompilation project) =>
        (DeclarationValues.PositionalParameterOf(symbol) ?? symbol) switch
        {
            IParameterSymbol parameter => Find(DeclarationFacts.ParentOf(parameter), "param", symbol.Name, project),
            ITypeParameterSymbol => Find(symbol.ContainingSymbol, "typeparam", symbol.Name, project),
            _ => Find(symbol, "summary", name: "", project),
        };

    static string Find(ISymbol? owner, string tag, string name, WorkingCompilation project)
    {
        if (owner is null)
        {
            return "";
        }

        var element = new MemberLists(project)
            .WrittenPartsOf(owner)
            .SelectMany(ElementsAbove)
            .FirstOrDefault(element => IsElement(element.StartTag, tag, name));
        if (element is null)
        {
            return "";
        }

        var words = TextOf(element.Content).Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return string.Join(' ', words);
    }

    static bool IsElement(XmlElementStartTagSyntax start, string tag, string name) =>
        start.Name.LocalName.ValueText == tag && TextOf(start.Attributes) == name;

    static IEnumerable<XmlElementSyntax> ElementsAbove(SyntaxNode part) =>
        CommentsAbove(part).SelectMany(comment => comment.Content.OfType<XmlElementSyntax>());

    // Unless the project makes a documentation file, the compiler takes these for plain comments. So parse them again.
    public static IEnumerable<DocumentationCommentTriviaSyntax> CommentsAbove(SyntaxNode part)
    {
        var declaration = part is VariableDeclaratorSyntax { Parent.Parent: { } wholeLine } ? wholeLine : part;
        var comments = declaration
            .GetLeadingTrivia()
            .Where(trivia => !trivia.IsKind(SyntaxKind.DisabledTextTrivia))
            .Select(trivia => trivia.ToFullString().TrimEnd())
            .Where(text => text.StartsWith('/'));
        return SyntaxFactory
            .ParseLeadingTrivia(string.Join('\n', comments) + "\n")
            .Select(trivia => trivia.GetStructure())
            .OfType<DocumentationCommentTriviaSyntax>();
    }

    static string TextOf(SyntaxList<XmlNodeSyntax> content) => string.Concat(content.Select(TextOf));

    static string TextOf(XmlNodeSyntax node) =>
        node switch
        {
            XmlTextSyntax text => TextOf(text.TextTokens),
            XmlCDataSectionSyntax data => TextOf(data.TextTokens),
            XmlEmptyElementSyntax element when IsBlock(element.Name) => " ",
            XmlEmptyElementSyntax element => TextOf(element.Attributes),
            XmlElementSyntax element when IsBlock(element.StartTag.Name) => $" {TextOf(element.Content)} ",
            XmlElementSyntax { Content: [] } element => TextOf(element.StartTag.Attributes),
            XmlElementSyntax element => TextOf(element.Content),
            _ => "",
        };

    static bool IsBlock(XmlNameSyntax tag) =>
        tag.LocalName.ValueText is "para" or "p" or "br" or "code" or "list" or "item" or "term" or "description";

    /// <summary>What an element such as <c>see</c> or <c>paramref</c> points to.</summary>
    static string TextOf(SyntaxList<XmlAttributeSyntax> attributes) =>
        attributes.FirstOrDefault() switch
        {
            XmlCrefAttributeSyntax reference => reference.Cref.ToString().Replace('{', '<').Replace('}', '>'),
            XmlNameAttributeSyntax name => name.Identifier.Identifier.ValueText,
            XmlTextAttributeSyntax { Name.LocalName.ValueText: "cref" } id => TextOf(id.TextTokens).Split(':')[^1],
            XmlTextAttributeSyntax text => TextOf(text.TextTokens),
            _ => "",
        };

    static string TextOf(SyntaxTokenList tokens) => string.Concat(tokens.Select(token => token.ValueText));
}
