namespace Comptime.Model;

/// <summary>How the program can use a macro: by a call (CT0003), with what is known at build time (CT0002).</summary>
static class UseRules
{
    /// <returns>The first rule that a use breaks, or null.</returns>
    public static Diagnostic? Check(MacroReference use, MacroCatalog catalog) =>
        CheckIsCall(use) ?? CheckIsKnownAtBuildTime(use, catalog) ?? CheckTextCanChange(use, catalog);

    static Diagnostic? CheckIsCall(MacroReference use)
    {
        if (!use.Macro.Kind.IsCalledByProgram)
        {
            return MisuseDiagnostics.NotCalled.At(
                use.Node.GetLocation(),
                $"'{use.Symbol.Name}' is called by the build alone, and is not in the program. "
                    + "Move what the program needs into another method."
            );
        }

        if (use.Kind == ReferenceKind.MethodGroup)
        {
            return MisuseDiagnostics.NotCalled.At(
                use.Node.GetLocation(),
                $"'{use.Symbol.Name}' is a macro, so it can only be called. "
                    + "Call it with arguments that are known at build time, inside a lambda if a delegate is needed."
            );
        }

        if (use.Kind == ReferenceKind.Implicit)
        {
            return MisuseDiagnostics.NotCalled.At(
                use.Node.GetLocation(),
                $"The compiler would call the macro '{use.Symbol.Name}' here at run time. "
                    + "Write the call out, on a value that is known at build time."
            );
        }

        return null;
    }

    static Diagnostic? CheckIsKnownAtBuildTime(MacroReference use, MacroCatalog catalog)
    {
        if (use.Kind == ReferenceKind.Call && HasDynamicArgument(use.Node, catalog))
        {
            return MisuseDiagnostics.NotKnown.At(
                use.Node.GetLocation(),
                "A dynamic argument is bound at run time. Cast it to its type."
            );
        }

        if (use.Macro.CallsBecomeCode && IsConditionalCall(use.Node))
        {
            return MisuseDiagnostics.NotKnown.At(
                use.Node.GetLocation(),
                "A call behind '?.' cannot be expanded. Test for null first, and call it with '.'."
            );
        }

        if (use.IsValueCall)
        {
            return new CaptureAnalysis(use, catalog).Error;
        }

        return null;
    }

    static Diagnostic? CheckTextCanChange(MacroReference use, MacroCatalog catalog)
    {
        if (ImplicitArgumentTexts.FindReader(use.Node, catalog.ModelOf(use.Node)) is not { } reader)
        {
            return null;
        }

        return MisuseDiagnostics.NotCalled.At(
            use.Node.GetLocation(),
            $"The compiler gives '{reader.Name}' the text of this call through [CallerArgumentExpression], "
                + $"and that text changes when '{use.Symbol.Name}' is replaced. Put the result in a variable first."
        );
    }

    static bool HasDynamicArgument(SyntaxNode call, MacroCatalog catalog) =>
        catalog.ModelOf(call).GetSymbolInfo(call).CandidateReason == CandidateReason.LateBound;

    // In 'text?.Trim().Check()', the call is all of '.Trim().Check()', so it starts just after the question mark.
    static bool IsConditionalCall(SyntaxNode node) =>
        node.GetFirstToken().GetPreviousToken().Parent is ConditionalAccessExpressionSyntax;
}
