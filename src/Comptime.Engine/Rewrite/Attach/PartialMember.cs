using System.Text;

namespace Comptime.Engine.Rewrite.Attach;

/// <summary>A partial method, constructor, property, indexer or event that has yet to get its other half.</summary>
/// <param name="Symbol">The member.</param>
/// <param name="Syntax">The half that the user declared.</param>
sealed record PartialMember(ISymbol Symbol, MemberDeclarationSyntax Syntax)
{
    /// <summary>What needs a body: its accessors, or the member itself.</summary>
    public IEnumerable<IMethodSymbol> Bodies =>
        Symbol switch
        {
            IPropertySymbol property => new[] { property.GetMethod, property.SetMethod }.OfType<IMethodSymbol>(),
            IEventSymbol @event => new[] { @event.AddMethod, @event.RemoveMethod }.OfType<IMethodSymbol>(),
            _ => [(IMethodSymbol)Symbol],
        };

    /// <summary>The member that a method or an accessor belongs to, if that lacks its other half.</summary>
    public static PartialMember? Of(ISymbol body)
    {
        if (body is not IMethodSymbol method)
        {
            return null;
        }

        var member = method.AssociatedSymbol ?? method;
        var lacksOtherHalf =
            member
            is IMethodSymbol { IsPartialDefinition: true, PartialImplementationPart: null }
                or IPropertySymbol { IsPartialDefinition: true, PartialImplementationPart: null }
                or IEventSymbol { IsPartialDefinition: true, PartialImplementationPart: null };
        if (!lacksOtherHalf)
        {
            return null;
        }

        var node = member.DeclaringSyntaxReferences[0].GetSyntax();
        return new(member, node.FirstAncestorOrSelf<MemberDeclarationSyntax>()!);
    }

    /// <summary>A symbol without type arguments, and the declaring half if it has two.</summary>
    public static ISymbol DefiningHalf(ISymbol symbol) =>
        symbol.OriginalDefinition switch
        {
            IMethodSymbol { PartialDefinitionPart: { } half } => half,
            IPropertySymbol { PartialDefinitionPart: { } half } => half,
            IEventSymbol { PartialDefinitionPart: { } half } => half,
            var whole => whole,
        };

    /// <summary>The header of the other half, as the user spelled it. So it needs the usings of their file.</summary>
    public string Header(bool isAsync)
    {
        var modifiers = Syntax.Modifiers.Select(modifier => modifier.Text).Where(text => text != "partial");
        var start = string.Join(' ', isAsync ? modifiers.Append("async") : modifiers);
        var afterModifiers = Syntax.Modifiers.Last().Span.End;
        var rest = Syntax.DescendantTokens(IsRepeated).Where(token => token.SpanStart >= afterModifiers);
        return $"{start} partial {OnOneLine(rest.Where(token => token != SemicolonOf(Syntax)))}".TrimStart();
    }

    /// <summary>What stands before an accessor's body, such as <c>private set</c>.</summary>
    public static string AccessorHeader(IMethodSymbol accessor)
    {
        if (accessor.MethodKind is MethodKind.EventAdd or MethodKind.EventRemove)
        {
            return accessor.MethodKind == MethodKind.EventAdd ? "add" : "remove";
        }

        var syntax = (AccessorDeclarationSyntax)accessor.DeclaringSyntaxReferences[0].GetSyntax();
        return string.Join(' ', syntax.Modifiers.Append(syntax.Keyword).Select(token => token.Text));
    }

    // Attributes and default values count for both halves, and must not be given twice.
    bool IsRepeated(SyntaxNode part) =>
        part switch
        {
            AttributeListSyntax or EqualsValueClauseSyntax or AccessorListSyntax => false,
            VariableDeclaratorSyntax variable => variable.Identifier.ValueText == Symbol.Name,
            _ => true,
        };

    static SyntaxToken SemicolonOf(MemberDeclarationSyntax member)
    {
        var last = member.GetLastToken();
        return last.IsKind(SyntaxKind.SemicolonToken) ? last : default;
    }

    // Comments and directives are left behind.
    static string OnOneLine(IEnumerable<SyntaxToken> tokens)
    {
        var line = new StringBuilder();
        var previous = default(SyntaxToken);
        foreach (var token in tokens)
        {
            // One line can declare several events, and each needs a header of its own.
            if (token.IsKind(SyntaxKind.CommaToken) && token.Parent is VariableDeclarationSyntax)
            {
                continue;
            }

            var wasApart = previous.Span.End < token.SpanStart;
            var isTight = previous.Text is "" or "(" or "[" or "<" || token.Text is "," or ")" or "]" or ">";
            if (wasApart && !isTight)
            {
                line.Append(' ');
            }

            line.Append(token.Text);
            previous = token;
        }

        return line.ToString();
    }
}
