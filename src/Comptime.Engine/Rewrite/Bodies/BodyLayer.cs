using Comptime.Engine.Rewrite.Attach;

namespace Comptime.Engine.Rewrite.Bodies;

/// <summary>One <c>SetBody</c>, applied to one body.</summary>
/// <param name="Number">Tells it from all others of the build, in its marks and in the names that it adds.</param>
/// <param name="Write">What the macro wrote.</param>
/// <param name="Code">That code, parsed.</param>
/// <param name="Body">The body as it was before.</param>
sealed record BodyLayer(int Number, DeclarationWrite Write, BodyCode Code, MemberBody Body)
{
    /// <summary>The error for code that is right in itself, but not for this member.</summary>
    public Problem Refusal(string reason) => Refusal(Write, reason);

    public static Problem Refusal(DeclarationWrite write, string reason) =>
        write.Site.Problem(
            DiagnosticCodes.CannotAttach,
            $"[{write.Site.Use.Node.Name}] cannot set the body of '{NameOf(write.Declaration)}'. {reason}"
        );

    /// <summary>The error for code that does not parse or compile.</summary>
    public Problem Invalid(string codeAtFault, Diagnostic error) =>
        Write.Site.Problem(
            DiagnosticCodes.BadExpansion,
            $"[{Write.Site.Use.Node.Name}] wrote {BodyCode.Quote(codeAtFault)} in '{NameOf(Write.Declaration)}', "
                + $"which is not valid. {Describe(error)} Fix the code that it gives to SetBody."
        );

    public static string Describe(Diagnostic error) => $"{error.Id}: {error.GetMessage(null).TrimEnd('.')}.";

    static string NameOf(ISymbol member) => member.ToDisplayString(SymbolDisplayFormat.CSharpShortErrorMessageFormat);
}
