namespace Comptime.Model;

/// <summary>For a walk over the declarations of a file that stays out of their bodies.</summary>
static class SyntaxOutline
{
    public static bool HoldsMembers(SyntaxNode node) =>
        node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax or TypeDeclarationSyntax;
}
