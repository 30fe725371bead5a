using System.Globalization;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite.Bodies;

/// <summary>A comment after a brace, which says whose code the block holds. Unlike a span, it outlasts edits.</summary>
/// <param name="Layer">The number of the layer that wrote the brace.</param>
/// <param name="IsOriginal">Whether the block holds the next body inwards, and not the layer's own code.</param>
sealed record LayerMark(int Layer, bool IsOriginal)
{
    const string Written = "/*__written ";
    const string Original = "/*__original ";

    public static string OpenWritten(int layer) => $"{{{Written}{layer}*/";

    public static string OpenOriginal(int layer) => $"{{{Original}{layer}*/";

    /// <summary>The mark of a block, or of the body of a declaration.</summary>
    public static LayerMark? Of(SyntaxNode node)
    {
        if (node is BasePropertyDeclarationSyntax { AccessorList.Accessors: [var only] })
        {
            node = only;
        }

        var block = node as BlockSyntax ?? FunctionSyntax.BlockOf(node);
        var comment = block?.OpenBraceToken.TrailingTrivia is [var first, ..] ? first.ToString() : "";
        var isOriginal = comment.StartsWith(Original, StringComparison.Ordinal);
        if (!isOriginal && !comment.StartsWith(Written, StringComparison.Ordinal))
        {
            return null;
        }

        var number = comment[(isOriginal ? Original : Written).Length..].TrimEnd('*', '/');
        return int.TryParse(number, CultureInfo.InvariantCulture, out var layer) ? new(layer, isOriginal) : null;
    }
}
