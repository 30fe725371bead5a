using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite.Attach;

/// <summary>Writes the header of one more part of a type, such as <c>partial record struct Pair</c>.</summary>
static class PartialTypeHeader
{
    // The other modifiers, the constraints and the attributes of one part count for all.
    public static string Of(INamedTypeSymbol type)
    {
        var keywords = type.TypeKind switch
        {
            TypeKind.Interface => "interface",
            TypeKind.Struct => type.IsRecord ? "record struct" : "struct",
            _ => type.IsRecord ? "record" : "class",
        };
        var parameters = type.Arity == 0 ? "" : $"<{string.Join(", ", type.TypeParameters.Select(Declare))}>";
        return $"partial {keywords} {NameOf(type)}{parameters}";
    }

    static string Declare(ITypeParameterSymbol parameter) =>
        parameter.Variance switch
        {
            VarianceKind.In => "in " + NameOf(parameter),
            VarianceKind.Out => "out " + NameOf(parameter),
            _ => NameOf(parameter),
        };

    // Some contextual keywords, such as 'record' and 'file', cannot name a type without an @.
    static string NameOf(ITypeSymbol type)
    {
        var isContextualKeyword = SyntaxFacts.GetContextualKeywordKind(type.Name) != SyntaxKind.None;
        return isContextualKeyword ? "@" + type.Name : TypeText.Identifier(type.Name);
    }
}
