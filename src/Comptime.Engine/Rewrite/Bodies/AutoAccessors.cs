using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite.Bodies;

/// <summary>Gives <c>get;</c> and <c>set;</c> the bodies that the compiler would, for a wrapper to use.</summary>
static class AutoAccessors
{
    public static bool IsAutomatic(MemberBody body) =>
        body.Method
            is { AssociatedSymbol: IPropertySymbol, IsAbstract: false, IsExtern: false, IsPartialDefinition: false };

    /// <summary>Why a body would change the accessor's meaning, and the way out. Null if it would not.</summary>
    public static string? ObjectionTo(MemberBody body)
    {
        if (body.Language < LanguageVersion.CSharp14)
        {
            return "Before C# 14, no body can reach an automatic property's field. Declare a field and use it.";
        }

        var accessor = (AccessorDeclarationSyntax)body.Owner;
        var saysReadOnly =
            body.Method.ContainingType.IsReadOnly
            || accessor.Modifiers.Any(SyntaxKind.ReadOnlyKeyword)
            || FunctionSyntax.ModifiersOf(body.Member).Any(SyntaxKind.ReadOnlyKeyword);
        if (body.Method.IsReadOnly && !saysReadOnly)
        {
            return "In a struct, 'get;' is readonly only while it has no body. Mark it readonly, or give it one.";
        }

        return null;
    }

    public static void SpellOut(MemberBody body, SourceEdits edits)
    {
        var accessor = (AccessorDeclarationSyntax)body.Owner;

        // The compiler's own bodies never warn of null, whatever attributes the property has.
        var code = accessor.IsKind(SyntaxKind.GetAccessorDeclaration) ? " => field!" : " => field = value!";
        edits.Insert(body.Tree, accessor.SemicolonToken.SpanStart, code);
    }
}
