using Comptime.Engine.Evaluate;
using Comptime.Engine.Load;
using Comptime.Engine.Rounds;

namespace Comptime.Engine.Output;

/// <summary>
/// A hash of all that the output depends on, but for the clock and randomness. Its file is an input of the compiler,
/// whose up-to-date check does not see that sources were swapped for copies.
/// </summary>
static class CompileStamp
{
    /// <param name="result">The build.</param>
    /// <param name="reply">Says which of the compiler's inputs are swapped.</param>
    /// <param name="keepsMacros">Whether every macro stays in the program.</param>
    public static string Of(ExpansionResult result, BuildReply reply, bool keepsMacros)
    {
        var originals = reply.Copies.Select(copy => copy.Name + InputProbe.ContentState(copy.Name));
        var generators = reply.DroppedAnalyzers.Select(path => path + Disk.StampOf(path));
        var evaluations = result.Sites.Select(site => site.Evaluation).Distinct().SelectMany(PartsOf);
        return ContentHash.Of([
            Installation.EngineVersion,
            keepsMacros.ToString(),
            .. originals,
            .. generators,
            .. evaluations,
        ]);
    }

    static IEnumerable<string> PartsOf(Evaluation evaluation)
    {
        var outcome = evaluation.Outcome;

        // A value from the clock or randomness differs every time, so the macro's code and inputs stand for it.
        if (outcome.Freshness == Freshness.Volatile)
        {
            var inputs = outcome.Inputs.Select(input => input.Name + input.State);
            return [evaluation.Key, outcome.Model.State, .. inputs, .. outcome.ProjectUses.Select(use => use.State)];
        }

        var writes = outcome.Model.Writes.Select(write => $"{write.Node} {write.Action} {write.Text}");
        return outcome.Literals.Append(outcome.Value).Select(HashOf).Concat(writes);
    }

    // The program may be large, so it is hashed where it is, and not copied by encoding it.
    static string HashOf(EncodedValue? value)
    {
        if (value is null)
        {
            return "";
        }

        return ContentHash.Of(value.Program) + ContentHash.Of(WireFormat.Encode(value with { Program = [] }));
    }
}
