using Comptime.Engine.Discover;
using Comptime.Engine.Rewrite.Bodies;

namespace Comptime.Engine.Rewrite.Attach;

/// <summary>Code that an attached macro wrote for one declaration.</summary>
/// <param name="Site">The use of the attribute.</param>
/// <param name="Declaration">What it wrote to, as <see cref="Receiver"/> gives it.</param>
/// <param name="Action">The method that it called there.</param>
/// <param name="Code">The code, with its names and literals filled in. Only the marks of a body are left.</param>
sealed record DeclarationWrite(AttachSite Site, ISymbol Declaration, ModelAction Action, string Code)
{
    /// <summary>Whether it is a body that uses the next body inwards.</summary>
    public bool Wraps { get; } = Action == ModelAction.SetBody && BodyCode.HasMarks(Code);

    /// <summary>Whether it is a body that uses no other.</summary>
    public bool IsInnermostBody => Action == ModelAction.SetBody && !Wraps;

    /// <summary>The type that it is for, or that holds the declaration.</summary>
    public INamedTypeSymbol Type => SymbolFacts.SelfOrContainingType(Declaration)!;

    /// <summary>How a message names the attribute, such as <c>[Notify]</c>.</summary>
    public string AttributeName => $"[{Site.Use.Node.Name}]";

    /// <summary>
    /// The one symbol that stands for a declaration that is written to. The body of a property with nothing but a
    /// getter is that getter's.
    /// </summary>
    public static ISymbol Receiver(ISymbol symbol, ModelAction action)
    {
        var definition = PartialMember.DefiningHalf(symbol);
        if (action == ModelAction.SetBody && definition is IPropertySymbol { GetMethod: { } getter, SetMethod: null })
        {
            return getter;
        }

        return definition;
    }

    /// <summary>The error for a declaration that cannot take this code.</summary>
    /// <param name="reason">The cause and the way out, as sentences.</param>
    public Problem Refusal(string reason) =>
        Site.Problem(DiagnosticCodes.CannotAttach, $"{AttributeName} cannot call {Action} on '{Describe()}'. {reason}");

    /// <summary>The error for code that does not parse or compile.</summary>
    /// <param name="quote">The code at fault.</param>
    /// <param name="reason">What is wrong with it, as a sentence.</param>
    public Problem Invalid(string quote, string reason) =>
        Site.Problem(
            DiagnosticCodes.BadExpansion,
            $"{AttributeName} wrote {quote} for '{Describe()}', which is not valid. {reason} "
                + $"Fix the code that '{Site.Macro.Name}' gives to {Action}."
        );

    string Describe() => Declaration.ToDisplayString(SymbolDisplayFormat.CSharpShortErrorMessageFormat);
}
