using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite;

/// <summary>Makes a value the body of a macro, and removes what was valid only with the old body.</summary>
sealed class MacroBodyRewriter(WorkingCompilation project, SourceEdits edits)
{
    const string DllImport = "System.Runtime.InteropServices.DllImportAttribute";

    public void Replace(MemberDeclarationSyntax declaration, string code)
    {
        var body = TextSpan.FromBounds(EndOfSignature(declaration), declaration.Span.End);
        edits.Replace(declaration, body, $" => {code};");
        foreach (var modifier in declaration.Modifiers)
        {
            if (modifier.Kind() is SyntaxKind.AsyncKeyword or SyntaxKind.ExternKeyword)
            {
                edits.Remove(modifier);
            }
        }

        var macro = project.ModelOf(declaration).GetDeclaredSymbol(declaration)!;
        foreach (var list in AttributeListsOf(macro))
        {
            // Without a field, the attribute had its warning before, and keeps it.
            if (list.Target?.Identifier.ValueText == "field" && SymbolFacts.HasBackingField(macro))
            {
                edits.Replace(list, "");
            }
            else
            {
                RemoveDllImport(list);
            }
        }
    }

    static int EndOfSignature(MemberDeclarationSyntax declaration)
    {
        if (declaration is MethodDeclarationSyntax method)
        {
            return method.ParameterList.Span.End;
        }

        return ((PropertyDeclarationSyntax)declaration).Identifier.Span.End;
    }

    // Either part of a partial member may have attributes.
    static IEnumerable<AttributeListSyntax> AttributeListsOf(ISymbol macro) =>
        SymbolFacts
            .Declarations(SymbolFacts.Definition(macro))
            .OfType<MemberDeclarationSyntax>()
            .SelectMany(part => part.AttributeLists);

    void RemoveDllImport(AttributeListSyntax list)
    {
        var attributes = list.Attributes;
        var index = attributes.IndexOf(IsDllImport);
        if (index < 0)
        {
            return;
        }

        // The marker goes too, and a list cannot be empty.
        var markerCount = attributes.Count(project.Analysis.Catalog.MarkerNodes.Contains);
        if (attributes.Count == markerCount + 1)
        {
            edits.Replace(list, "");
            return;
        }

        edits.Replace(attributes[index], "");
        if (index < attributes.SeparatorCount)
        {
            edits.Remove(attributes.GetSeparator(index));
        }
    }

    bool IsDllImport(AttributeSyntax attribute) =>
        project.ModelOf(attribute).GetTypeInfo(attribute).Type?.ToDisplayString() == DllImport;
}
