namespace Comptime.Model;

/// <summary>Tells analyzers that the build calls a macro which no code does.</summary>
static class EntryPointSuppressions
{
    const string UnusedPrivateMember = "IDE0051";
    const string CouldBeStatic = "CA1822";

    /// <summary>The attributes for the assembly, as code. The compiler does not emit them.</summary>
    public static IEnumerable<string> For(Macro macro)
    {
        // An expander, which has no marker, is named by the macro that it expands.
        if (macro.Kind.Marker is null || macro.Kind.IsCalledByProgram)
        {
            yield break;
        }

        yield return Suppression(macro, UnusedPrivateMember);
        if (macro.Kind == MacroKinds.Attached)
        {
            yield return Suppression(macro, CouldBeStatic);
        }
    }

    static string Suppression(Macro macro, string rule)
    {
        var target = SymbolDisplay.FormatLiteral("~" + macro.Symbol.GetDocumentationCommentId(), quote: true);
        var arguments = $"\"\", \"{rule}\", Scope = \"member\", Target = {target}";
        return $"[assembly: global::System.Diagnostics.CodeAnalysis.SuppressMessage({arguments})]";
    }
}
