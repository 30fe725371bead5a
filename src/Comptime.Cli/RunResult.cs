namespace Comptime.Cli;

/// <summary>What came of running the macros of a project or a loose file.</summary>
/// <param name="Reports">One for each target framework in which macros ran.</param>
/// <param name="Succeeded">Whether there was no error. Errors have been printed already.</param>
sealed record RunResult(IReadOnlyList<BuildReport> Reports, bool Succeeded);
