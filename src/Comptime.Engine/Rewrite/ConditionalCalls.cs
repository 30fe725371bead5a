using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite;

/// <summary>Finds the calls that the compiler leaves out, because of <c>[Conditional]</c>.</summary>
static class ConditionalCalls
{
    public static bool IsLeftOut(ISymbol method, SyntaxTree file)
    {
        var conditions = method
            .GetAttributes()
            .Where(attribute =>
                attribute.AttributeClass?.ToDisplayString() == "System.Diagnostics.ConditionalAttribute"
            )
            .Select(attribute => attribute.ConstructorArguments.FirstOrDefault().Value)
            .OfType<string>()
            .ToList();
        return conditions.Count > 0 && !SymbolsDefinedIn(file).Overlaps(conditions);
    }

    static HashSet<string> SymbolsDefinedIn(SyntaxTree file)
    {
        var symbols = file.Options.PreprocessorSymbolNames.ToHashSet();
        foreach (var directive in SourceEdits.ActiveDirectives(file.GetRoot()))
        {
            if (directive is DefineDirectiveTriviaSyntax define)
            {
                symbols.Add(define.Name.ValueText);
            }
            else if (directive is UndefDirectiveTriviaSyntax undefine)
            {
                symbols.Remove(undefine.Name.ValueText);
            }
        }

        return symbols;
    }
}
