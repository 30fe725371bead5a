namespace Comptime.Engine.Discover;

/// <summary>Names a declaration in a way that does not depend on its position, or on the compilation.</summary>
static class DeclarationName
{
    /// <summary>A name that no other type, member, accessor or local function of the project has.</summary>
    public static string Of(ISymbol symbol)
    {
        if (symbol is IMethodSymbol { MethodKind: MethodKind.LocalFunction })
        {
            return OfLocalFunction(symbol);
        }

        var name = symbol.GetDocumentationCommentId() ?? symbol.ToDisplayString();
        var outermost = SymbolFacts.ContainingTypes(symbol).LastOrDefault() ?? symbol as INamedTypeSymbol;
        return outermost is { IsFileLocal: true } ? $"{name} in {symbol.Locations[0].SourceTree!.FilePath}" : name;
    }

    // One member may have several local functions of one name, in different blocks.
    static string OfLocalFunction(ISymbol function)
    {
        var member = function.ContainingSymbol;
        while (member is IMethodSymbol { MethodKind: MethodKind.LocalFunction or MethodKind.AnonymousFunction })
        {
            member = member.ContainingSymbol;
        }

        var declaration = function.DeclaringSyntaxReferences[0].GetSyntax();
        var scope = declaration
            .Ancestors()
            .First(node =>
                node is not GlobalStatementSyntax && node is MemberDeclarationSyntax or CompilationUnitSyntax
            );
        var earlierCount = scope
            .DescendantNodes()
            .OfType<LocalFunctionStatementSyntax>()
            .TakeWhile(other => other != declaration)
            .Count(other => other.Identifier.ValueText == function.Name);
        return $"{Of(member)} {function.Name} {earlierCount}";
    }
}
