using Comptime.Engine.Literals;
using Comptime.Engine.Load;

namespace Comptime.Engine.Rewrite.Attach;

/// <summary>Puts what attached macros wrote into the project, and checks that it compiles.</summary>
sealed class AttachedCode(WorkingCompilation project, LiteralFile literals, SuppressionHints hints)
{
    readonly WrittenDeclarations declarations = new(project, literals);
    readonly WrittenBodies bodies = new(project, hints);

    /// <param name="writes">All that the macros of one round wrote, in the source order of their attributes.</param>
    /// <returns>What could not be written.</returns>
    public List<Problem> Write(IReadOnlyList<DeclarationWrite> writes)
    {
        var byIsDeclared = writes.ToLookup(WrittenDeclarations.Handles);

        // A wrapper may go around a partial member that has only just got its body.
        return [.. declarations.Write([.. byIsDeclared[true]]), .. bodies.Write([.. byIsDeclared[false]])];
    }

    /// <summary>Reports the written code that does not compile, once the early rounds have ended.</summary>
    public List<Problem> Verify() => [.. declarations.Verify(), .. bodies.Verify()];
}
