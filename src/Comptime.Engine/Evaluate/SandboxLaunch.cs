using System.Diagnostics;
using Comptime.Engine.Evaluate.Linux;
using Comptime.Engine.Load;

namespace Comptime.Engine.Evaluate;

/// <summary>All that is fixed when a sandbox starts, and cannot be changed once it runs.</summary>
sealed class SandboxLaunch
{
    readonly string dotnetPath;
    readonly NamedValue[] environment;
    readonly RuntimeOptions runtimeOptions;
    readonly ComptimeSettings settings;

    /// <summary>The files that the kernel lets the sandbox use, or null if the kernel does not confine it.</summary>
    readonly List<FileGrant>? grants;

    public SandboxLaunch(
        string dotnetPath,
        BuildValues values,
        RuntimeOptions runtimeOptions,
        ComptimeSettings settings,
        AccessRules rules,
        bool isConfined
    )
    {
        this.dotnetPath = dotnetPath;
        this.runtimeOptions = runtimeOptions;
        this.settings = settings;
        environment = values.Environment;
        if (isConfined)
        {
            grants = LandlockGrants.For(dotnetPath, values, rules);
        }

        Identity = ComputeIdentity();
    }

    SandboxLaunch(SandboxLaunch original, NamedValue[] environment)
    {
        dotnetPath = original.dotnetPath;
        runtimeOptions = original.runtimeOptions;
        settings = original.settings;
        grants = original.grants;
        this.environment = environment;
        Identity = ComputeIdentity();
    }

    /// <summary>The same for launches whose processes could stand in for each other.</summary>
    public string Identity { get; }

    /// <summary>What the user can do if the sandbox ends before it is ready.</summary>
    public string AdviceIfNotStarted
    {
        get
        {
            if (runtimeOptions.IcuVersion is { } version)
            {
                return $"The project's option {RuntimeOptions.AppLocalIcu} asks for ICU {version}. "
                    + "Install that on the build machine, or reference a package that has it for this machine.";
            }

            return "If it is short of memory, raise <ComptimeMemoryLimit>.";
        }
    }

    /// <summary>The same launch with other environment variables. It may use the same files.</summary>
    public SandboxLaunch WithEnvironment(NamedValue[] variables) => new(this, variables);

    /// <param name="inputHandle">The handle of the pipe to the sandbox.</param>
    /// <param name="outputHandle">The handle of the pipe from it.</param>
    public Process Start(string inputHandle, string outputHandle)
    {
        // Not the project's folder, which Windows would keep from being deleted while a spare waits in it.
        var workingDirectory = Installation.RuntimeDirectory;

        // With an exact version, neither a newer runtime nor DOTNET_ROLL_FORWARD has a say.
        var runtimeVersion = Path.GetFileName(Installation.RuntimeDirectory);
        string[] arguments =
        [
            "exec",
            "--fx-version",
            runtimeVersion,
            Installation.SandboxPath,
            inputHandle,
            outputHandle,
            .. runtimeOptions.Arguments,
        ];
        var startInfo = ChildProcess.Describe(environment, dotnetPath, workingDirectory, arguments);
        SetRuntimeVariables(startInfo.Environment);
        if (grants is null)
        {
            return Process.Start(startInfo)!;
        }

        return Landlock.Start(startInfo, grants);
    }

    void SetRuntimeVariables(IDictionary<string, string?> variables)
    {
        var heapLimitBytes = (long)settings.MemoryLimitMiB << 20;
        variables[RuntimeVariables.HeapLimit] = $"{heapLimitBytes:x}";
        variables[RuntimeVariables.Diagnostics] = settings.WaitsForDebugger ? "1" : "0";
        variables[RuntimeVariables.WriteXorExecute] = "0";
        variables.Remove(RuntimeVariables.StartupHooks);
        variables.Remove(RuntimeVariables.Session);
    }

    string ComputeIdentity()
    {
        var inheritedVariables = environment
            .Where(variable => !RuntimeVariables.Names.Contains(variable.Name))
            .Select(variable => $"{variable.Name}={variable.Value}")
            .Order(StringComparer.Ordinal);
        List<string> parts =
        [
            dotnetPath,
            runtimeOptions.Identity,
            $"{settings.MemoryLimitMiB} {settings.WaitsForDebugger} {grants is not null}",
            Disk.StampOf(Installation.SandboxPath),
            .. inheritedVariables,
        ];

        // A grant holds for the file that its path named at the start, and not for one that has taken its place.
        foreach (var grant in grants ?? [])
        {
            parts.Add($"{grant.Path} {grant.IsWritable} {Libc.InodeOf(grant.Path)}");
        }

        return ContentHash.Of([.. parts]);
    }
}
