namespace Comptime.Engine.Rewrite.Attach;

/// <summary>
/// Finds the base classes in a written file that another part of their class contradicts. The compiler reports that at
/// the first part of the class, which is the user's and may have no base class at all.
/// </summary>
static class BaseClassConflicts
{
    const string CompilerCode = "CS0263";

    public static IEnumerable<Diagnostic> In(SemanticModel model)
    {
        var nodes = model.SyntaxTree.GetRoot().DescendantNodes(SyntaxOutline.HoldsMembers);
        foreach (var part in nodes.OfType<TypeDeclarationSyntax>().Where(part => part.BaseList is not null))
        {
            // A class whose parts disagree has an error type for its base.
            if (model.GetDeclaredSymbol(part) is not { BaseType: IErrorTypeSymbol } type)
            {
                continue;
            }

            if (BaseClassOf(part, model.Compilation) is not { } own)
            {
                continue;
            }

            var other = SymbolFacts
                .Declarations(type)
                .Select(declaration => BaseClassOf(declaration, model.Compilation))
                .FirstOrDefault(found => found is not null && !SymbolEqualityComparer.Default.Equals(found, own));
            if (other is not null)
            {
                var message = $"'{type.Name}' has the base class '{other}' too, and a class can have only one";
                yield return ErrorAt(part.BaseList!, message);
            }
        }
    }

    static ITypeSymbol? BaseClassOf(SyntaxNode declaration, Compilation compilation)
    {
        if (declaration is not TypeDeclarationSyntax { BaseList.Types: [var first, ..] })
        {
            return null;
        }

        var type = compilation.GetSemanticModel(declaration.SyntaxTree).GetTypeInfo(first.Type).Type;
        return type is { TypeKind: TypeKind.Class } ? type : null;
    }

    static Diagnostic ErrorAt(SyntaxNode node, string message) =>
        Diagnostic.Create(
            CompilerCode,
            category: "Compiler",
            message,
            DiagnosticSeverity.Error,
            defaultSeverity: DiagnosticSeverity.Error,
            isEnabledByDefault: true,
            warningLevel: 0,
            location: node.GetLocation()
        );
}
