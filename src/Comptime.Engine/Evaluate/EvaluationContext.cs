using System.Runtime.InteropServices;
using Comptime.Engine.Evaluate.Linux;
using Comptime.Engine.Load;

namespace Comptime.Engine.Evaluate;

/// <summary>What all the evaluation in one build shares.</summary>
sealed class EvaluationContext
{
    readonly string dotnetPath;
    readonly Confinement confinement;
    readonly RuntimeOptions runtimeOptions;
    readonly List<ConsoleLog> consoles = [];

    /// <summary>Null until the build needs a sandbox.</summary>
    SandboxLaunch? launch;

    public EvaluationContext(
        CompilationInputs compilation,
        MacroEnvironment environment,
        ComptimeSettings settings,
        SandboxPool sandboxes,
        Action<EngineMessage> notify,
        CancellationToken cancellation,
        string? outputDirectory = null,
        bool isForEditor = false
    )
    {
        dotnetPath = environment.DotnetPath;
        ProjectDirectory = compilation.ProjectDirectory;
        Resources = compilation.Resources;
        Values = environment.Values;
        Settings = settings;
        Sandboxes = sandboxes;
        Notify = notify;
        Cancellation = cancellation;
        Libraries = new RuntimeLibraries(compilation.References, environment.RuntimeFiles, new(outputDirectory));
        runtimeOptions = RuntimeOptions.Of(environment, Libraries.PackageAndProjectFiles);
        IsForEditor = isForEditor;
        var rules = AccessRulesFactory.Create(
            ProjectDirectory,
            environment.SolutionDirectory,
            settings,
            Libraries.PackageAndProjectFiles
        );
        Rules = rules with { IgnoresWriteFile = isForEditor };
        confinement = new Confinement(dotnetPath, settings, Rules, sandboxes.Probe, notify);
        Snapshots = new SnapshotStore(ProjectDirectory, settings, StartTimeTicks);
        Identity = ComputeIdentity(compilation, environment, settings);
    }

    public string ProjectDirectory { get; }

    public ResourceFile[] Resources { get; }

    public BuildValues Values { get; }

    public ComptimeSettings Settings { get; }

    /// <summary>Whether only what macros declare is wanted, and no program will be compiled.</summary>
    public bool IsForEditor { get; }

    public SandboxPool Sandboxes { get; }

    public Action<EngineMessage> Notify { get; }

    public CancellationToken Cancellation { get; }

    public RuntimeLibraries Libraries { get; }

    public AccessRules Rules { get; }

    public SnapshotStore Snapshots { get; }

    /// <summary>Whether the kernel holds the sandbox to the rules.</summary>
    public bool IsConfined => confinement.IsOn;

    /// <summary>A hash of what every result depends on, whatever its macro does.</summary>
    public string Identity { get; }

    /// <summary>The time of the build, in UTC. Every sandbox gets the same.</summary>
    public long StartTimeTicks { get; } = DateTime.UtcNow.Ticks;

    public SandboxLaunch Launch =>
        launch ??= new SandboxLaunch(dotnetPath, Values, runtimeOptions, Settings, Rules, IsConfined);

    /// <summary>Why no macro may run here, or null if they may.</summary>
    public Problem? ReasonNotToRun => confinement.UnmetRequirement ?? runtimeOptions.Problem;

    /// <summary>Takes the console of a stopped sandbox, which has all its text only once the process is gone.</summary>
    public void LogWhenFinished(ConsoleLog console) => consoles.Add(console);

    /// <summary>Logs what macros printed. If this build needed a sandbox, has a spare started for the next.</summary>
    public void Finish()
    {
        foreach (var line in consoles.SelectMany(console => console.ReadLines()))
        {
            Notify(new EngineMessage(line));
        }

        if (launch is not null)
        {
            Sandboxes.ReplenishSoon(launch);
        }
    }

    string ComputeIdentity(CompilationInputs compilation, MacroEnvironment environment, ComptimeSettings settings)
    {
        return ContentHash.Of([
            Installation.EngineVersion,
            Disk.StampOf(Installation.SandboxPath),
            Disk.StampOf(Installation.ApiPath),
            RuntimeInformation.FrameworkDescription,
            Installation.RuntimeDirectory,
            runtimeOptions.Identity,
            .. environment.Values.AmbientVariables(),
            environment.TimeZone,
            compilation.ProjectDirectory,
            settings.Sandbox.ToString(),
            settings.AllowsNetwork.ToString(),
            settings.AllowsProcesses.ToString(),
            .. compilation.Options,
            .. settings.ReadPaths,
            "", // Without this, a path that moved from one list to the other could leave the hash as it was.
            .. settings.WritePaths,
        ]);
    }
}
