using Comptime.Engine.Rewrite.Attach;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite.Bodies;

/// <summary>One <c>SetBody</c>, applied to one body.</summary>
/// <param name="Number">Tells it from all others of the build, in its marks and in the names that it adds.</param>
/// <param name="Write">What the macro wrote.</param>
/// <param name="Code">That code, parsed.</param>
/// <param name="Body">The body as it was before.</param>
sealed record BodyLayer(int Number, DeclarationWrite Write, BodyCode Code, MemberBody Body)
{
    /// <summary>The error for code that does not parse or compile.</summary>
    public Problem Invalid(string codeAtFault, Diagnostic error) =>
        Write.Invalid(BodyCode.Quote(codeAtFault), ProblemFactory.ReasonOf(error));
}
