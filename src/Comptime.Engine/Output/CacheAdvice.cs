using Comptime.Engine.Evaluate;

namespace Comptime.Engine.Output;

/// <summary>Tells the user why a macro's result is never cached, and what to do about it.</summary>
static class CacheAdvice
{
    /// <returns>The call that is the cause, or empty if the result can be cached.</returns>
    public static string CauseOf(Evaluation evaluation)
    {
        if (!HasCause(evaluation.Outcome))
        {
            return "";
        }

        if (evaluation.InheritsFreshness)
        {
            return $"{evaluation.Outcome.UntrackedCause}, in a macro that shares static state with this one";
        }

        return evaluation.Outcome.UntrackedCause;
    }

    /// <returns>What to do, or empty if the result can be cached.</returns>
    public static string For(JobOutcome outcome)
    {
        if (!HasCause(outcome))
        {
            return "";
        }

        if (outcome.Freshness == Freshness.Volatile)
        {
            return "It runs whenever the project is compiled, but never causes a compilation. "
                + "To cache it, set SOURCE_DATE_EPOCH for the clock, and use a fixed seed for randomness.";
        }

        return $"It runs at every build. {WayOutOf(outcome.UntrackedKind)}";
    }

    static bool HasCause(JobOutcome outcome) =>
        outcome.Freshness != Freshness.Tracked && outcome.UntrackedCause.Length > 0;

    static string WayOutOf(UntrackedKind kind) =>
        kind switch
        {
            UntrackedKind.Network =>
                "Fetch inside ThisBuild.Snapshot(name, fetch), and commit the file that it stores.",
            UntrackedKind.Program => "Name the files that the program reads with ThisBuild.AssumeInputs(globs).",
            UntrackedKind.Write => "Write the file with ThisBuild.WriteFile(path, text), or keep the data in memory.",
            UntrackedKind.DeniedRead => "Allow the path with a ComptimeReadPath item, or do not try to read it.",
            UntrackedKind.Device => "Read it inside ThisBuild.Snapshot(name, fetch), or read a plain file instead.",
            UntrackedKind.ChangedInput => "Leave the files that the build changes out of ThisBuild.AssumeInputs.",
            UntrackedKind.FailedSnapshot => "Let the macro throw to see why the snapshot failed, and fix that.",
            UntrackedKind.WidenedSlice =>
                "Comptime could not tell which code this or another macro uses. Please report it.",
            _ => "Comptime cannot see what that call reads. If it reads only files, or nothing, "
                + "say so with ThisBuild.AssumeInputs(globs).",
        };
}
