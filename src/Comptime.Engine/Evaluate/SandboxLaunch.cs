using System.Diagnostics;
using Comptime.Engine.Evaluate.Linux;
using Comptime.Engine.Load;

namespace Comptime.Engine.Evaluate;

/// <summary>All that is fixed when a sandbox starts, and cannot be changed once it runs.</summary>
sealed class SandboxLaunch
{
    readonly string dotnetPath;
    readonly BuildValues values;
    readonly ComptimeSettings settings;
    readonly List<(string Path, bool IsWritable)>? grants;

    public SandboxLaunch(
        string dotnetPath,
        BuildValues values,
        ComptimeSettings settings,
        AccessRules rules,
        bool isConfined
    )
    {
        this.dotnetPath = dotnetPath;
        this.values = values;
        this.settings = settings;
        grants = isConfined ? [.. LandlockGrants.For(dotnetPath, values, rules)] : null;
        var environment = values.Environment.Where(variable => !RuntimeVariables.Names.Contains(variable.Name));
        Identity = ContentHash.Of([
            dotnetPath,
            $"{settings.MemoryLimitMiB} {settings.WaitsForDebugger} {isConfined}",
            Disk.Stamp(Installation.SandboxPath),
            .. environment.Select(variable => $"{variable.Name}={variable.Value}").Order(StringComparer.Ordinal),
            .. grants?.Select(grant => $"{grant} {Landlock.Identify(grant.Path)}") ?? [],
        ]);
    }

    /// <summary>The same for launches whose processes could stand in for each other.</summary>
    public string Identity { get; }

    /// <param name="input">The handle of the pipe to the sandbox.</param>
    /// <param name="output">The handle of the pipe from it.</param>
    public Process Start(string input, string output)
    {
        // Not in the project's folder, which Windows would keep from being deleted while a spare waits.
        var start = ChildProcess.Describe(
            values.Environment,
            dotnetPath,
            Installation.RuntimeDirectory,
            "exec",
            Installation.SandboxPath,
            input,
            output
        );
        start.Environment[RuntimeVariables.HeapLimit] = $"{(long)settings.MemoryLimitMiB << 20:x}";
        start.Environment[RuntimeVariables.Diagnostics] = settings.WaitsForDebugger ? "1" : "0";
        start.Environment[RuntimeVariables.WriteXorExecute] = "0";
        start.Environment.Remove(RuntimeVariables.StartupHooks);
        start.Environment.Remove(RuntimeVariables.Session);
        return grants is null ? Process.Start(start)! : Landlock.Start(start, grants);
    }
}
