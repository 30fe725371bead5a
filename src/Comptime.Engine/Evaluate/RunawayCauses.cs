namespace Comptime.Engine.Evaluate;

/// <summary>Why a job gave no outcome, and the way out. Each text follows the macro's name in a message.</summary>
static class RunawayCauses
{
    public const string BrokenChannel = "disturbed the sandbox's channel. Leave handles that it did not open alone.";

    public static string OutOfTime(ComptimeSettings settings) =>
        $"did not finish in {settings.TimeoutSeconds} s. Look for an endless loop or a task that never ends, "
        + "or raise <ComptimeTimeout> (seconds) in the project file.";

    public static string OutOfMemory(ComptimeSettings settings) =>
        $"used more than {settings.MemoryLimitMiB} MiB. "
        + "Make it use less, or raise <ComptimeMemoryLimit> (MiB) in the project file.";

    public static string Exited(int exitCode) =>
        $"ended the sandbox with exit code {exitCode}. Return a value or throw, instead of calling Environment.Exit.";

    /// <param name="crashLine">What the runtime printed as it ended the sandbox.</param>
    /// <param name="settings">The project's limits.</param>
    public static string Crashed(string crashLine, ComptimeSettings settings)
    {
        if (crashLine.StartsWith(ConsoleLog.StackOverflow, StringComparison.Ordinal))
        {
            return "overflowed the stack. Look for endless recursion.";
        }

        if (crashLine.StartsWith(ConsoleLog.OutOfMemory, StringComparison.Ordinal))
        {
            return OutOfMemory(settings);
        }

        return $"crashed the sandbox, or a thread that an earlier macro left behind did: {crashLine}";
    }
}
