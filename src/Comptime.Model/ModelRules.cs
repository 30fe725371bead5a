namespace Comptime.Model;

/// <summary>The model exists only while a macro runs, so the program cannot use it (CT0003).</summary>
static class ModelRules
{
    const string WayOut = "Use it inside a macro, and return plain data such as names.";

    /// <returns>An error if a call in the program would give a part of the model, or null.</returns>
    public static Diagnostic? CheckResult(MacroReference use, MacroAnalysis analysis)
    {
        if (!use.IsValueCall || analysis.Catalog.ModelOf(use.Node).GetTypeInfo(use.Node).Type is not { } result)
        {
            return null;
        }

        if (!analysis.Model.IsHeldBy(result))
        {
            return null;
        }

        return MisuseDiagnostics.NotCalled.At(
            use.Node.GetLocation(),
            $"'{use.Symbol.Name}' gives a value that exists only while a macro runs. {WayOut}"
        );
    }

    /// <summary>An error for each name, outside build-only code, of the model or of a helper that needs it.</summary>
    public static IEnumerable<Diagnostic> CheckNames(SyntaxTree tree, BuildOnlyCode buildOnly)
    {
        foreach (var name in buildOnly.ModelNamesInProgram(tree))
        {
            yield return MisuseDiagnostics.NotCalled.At(
                name.GetLocation(),
                $"'{name.Identifier.ValueText}' works only while a macro runs, and is not in the program. {WayOut}"
            );
        }
    }
}
