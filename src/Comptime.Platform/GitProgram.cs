using System.ComponentModel;
using System.Diagnostics;

namespace Comptime.Platform;

/// <summary>Git's answer, or why there is none.</summary>
sealed record GitAnswer(string Text, bool Failed = false)
{
    public static GitAnswer Failure(string reason) => new(reason, Failed: true);
}

/// <summary>
/// Runs the <c>git</c> of a build in one folder, so that no user configuration changes what it prints.
/// </summary>
sealed class GitProgram(BuildValues values, string directory)
{
    const int TimeoutMilliseconds = 60_000;

    static readonly string[] FixedOptions =
    [
        "--no-optional-locks",
        "-c",
        "core.fsmonitor=false",
        "-c",
        "color.ui=false",
        "-c",
        "i18n.logOutputEncoding=UTF-8",
    ];

    public GitAnswer Run(params string[] arguments)
    {
        if (Find() is not { } program)
        {
            return GitAnswer.Failure(
                "The git program was not found on PATH. Install it, or check Git.IsAvailable first."
            );
        }

        try
        {
            using var git = ChildProcess.Start(Describe(program, arguments));
            git.StandardInput.Close();
            var output = git.StandardOutput.ReadToEndAsync();
            var errors = git.StandardError.ReadToEndAsync();
            if (!git.WaitForExit(TimeoutMilliseconds))
            {
                git.Kill();
                return GitAnswer.Failure($"'git {string.Join(" ", arguments)}' gave no answer in a minute.");
            }

            if (git.ExitCode != 0)
            {
                return GitAnswer.Failure("git says: " + errors.Result.Trim().Split('\n')[0]);
            }

            return new(output.Result.TrimEnd('\r', '\n'));
        }
        catch (Win32Exception error)
        {
            return GitAnswer.Failure($"The git program could not be started: {error.Message}");
        }
    }

    ProcessStartInfo Describe(string program, string[] arguments)
    {
        var start = ChildProcess.Describe(values.Environment, program, directory, [.. FixedOptions, .. arguments]);
        start.Environment["LC_ALL"] = "C";

        // Git gives a hook GIT_EXEC_PATH, and in a worktree a GIT_DIR with which the project's folder would pass for
        // the top of the tree.
        if (values.Variable("GIT_EXEC_PATH") is not null && values.Variable("GIT_WORK_TREE") is null)
        {
            start.Environment.Remove("GIT_DIR");
            start.Environment.Remove("GIT_INDEX_FILE");
        }

        return start;
    }

    // A process is looked for on its parent's PATH, which for a resident engine is that of some earlier build.
    string? Find() =>
        (values.Variable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Where(folder => folder.Length > 0)
            .Select(folder => folder.Trim('"') + (Path.DirectorySeparatorChar == '\\' ? @"\git.exe" : "/git"))
            .FirstOrDefault(File.Exists);
}
