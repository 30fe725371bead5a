using System.Runtime.InteropServices;
using Comptime.Engine.Load;

namespace Comptime.Engine.Evaluate;

/// <summary>What all the evaluation in one build shares.</summary>
sealed class EvaluationContext
{
    readonly string dotnetPath;
    SandboxLaunch? launch;

    public EvaluationContext(
        CompilationInputs compilation,
        MacroEnvironment environment,
        ComptimeSettings settings,
        SandboxPool sandboxes,
        Action<EngineMessage> notify,
        CancellationToken cancellation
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
        Libraries = new(compilation.References, environment.RuntimeFiles);
        Rules = RulesFor(ProjectDirectory, environment.SolutionDirectory, settings, Libraries);
        IsConfined =
            settings.Sandbox is SandboxMode.Auto or SandboxMode.Required
            && Linux.Landlock.IsAvailable
            && !settings.WaitsForDebugger;
        Identity = ContentHash.Of([
            typeof(EvaluationContext).Module.ModuleVersionId.ToString(),
            Disk.Stamp(Installation.SandboxPath),
            Disk.Stamp(Installation.ApiPath),
            RuntimeInformation.FrameworkDescription,
            .. Values.Ambient(),
            environment.TimeZone,
            ProjectDirectory,
            settings.Sandbox.ToString(),
            .. compilation.Options,
            .. settings.ReadPaths,
            "",
            .. settings.WritePaths,
        ]);
    }

    public string ProjectDirectory { get; }

    public ResourceFile[] Resources { get; }

    public BuildValues Values { get; }

    public ComptimeSettings Settings { get; }

    public SandboxPool Sandboxes { get; }

    public Action<EngineMessage> Notify { get; }

    public CancellationToken Cancellation { get; }

    public RuntimeLibraries Libraries { get; }

    public AccessRules Rules { get; }

    /// <summary>Whether the kernel holds the sandbox to the rules. A debugger needs pipes and sockets that those would deny.</summary>
    public bool IsConfined { get; }

    public SandboxLaunch Launch => launch ??= new(dotnetPath, Values, Settings, Rules, IsConfined);

    /// <summary>A hash of what every result depends on, whatever its macro does.</summary>
    public string Identity { get; }

    public long Time { get; } = DateTime.UtcNow.Ticks;

    /// <summary>Why no macro may run here, if none may.</summary>
    public Problem? Objection =>
        Settings.Sandbox == SandboxMode.Required && !IsConfined
            ? new(
                DiagnosticCodes.EngineFailed,
                "ComptimeSandbox is 'required', but the kernel cannot enforce the rules here: "
                    + "that takes Linux with Landlock and seccomp, and ComptimeDebug off. Build there, or set it to 'auto'."
            )
            : null;

    /// <summary>The consoles of sandboxes that have been stopped. Each has all its text only once its process is gone.</summary>
    public List<ConsoleLog> Consoles { get; } = [];

    /// <summary>Logs what macros printed, and has a spare started for the next build once the compiler has gone first.</summary>
    public void Finish()
    {
        Consoles.SelectMany(console => console.Drain()).ToList().ForEach(line => Notify(new(line)));
        if (launch is not null)
        {
            Sandboxes.ReplenishSoon(launch);
        }
    }

    static AccessRules RulesFor(
        string projectDirectory,
        string solutionDirectory,
        ComptimeSettings settings,
        RuntimeLibraries libraries
    )
    {
        var project = RealPath.Of(projectDirectory);
        string[] readable =
        [
            project,
            .. Surroundings(project, solutionDirectory).Take(1).SelectMany(WithGitFolders),
            .. settings.ReadPaths.Select(RealPath.Of),
            RealPath.Of(Path.GetDirectoryName(Installation.SharedFrameworks)!),
            .. libraries.Files.Select(RealPath.Of),
        ];
        return new(
            projectDirectory,
            readable,
            [.. settings.WritePaths.Select(RealPath.Of)],
            settings.AllowsNetwork,
            settings.AllowsProcesses,
            settings.Sandbox == SandboxMode.Off
        );
    }

    /// <summary>
    /// The repository around the project, or else its solution's folder, which is the same whether the solution or the project is built.
    /// </summary>
    static IEnumerable<string> Surroundings(string project, string solutionDirectory)
    {
        var folders = new List<string>();
        for (var folder = project; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            folders.Add(folder);
        }

        return folders
            .Where(folder => Path.Exists(Path.Join(folder, ".git")))
            .Concat(solutionDirectory.Length > 0 ? [RealPath.Of(solutionDirectory)] : [])
            .Concat(
                folders.Where(folder =>
                    Directory
                        .EnumerateFiles(folder, "*.sln*", new EnumerationOptions())
                        .Any(file => Path.GetExtension(file) is ".sln" or ".slnx")
                )
            );
    }

    // In a worktree or a submodule, .git is a file that says where the repository is. A worktree's folder there names the shared one.
    static IEnumerable<string> WithGitFolders(string root)
    {
        static string? Target(string folder, string file, string prefix) =>
            File.Exists(Path.Join(folder, file))
            && File.ReadAllText(Path.Join(folder, file)).Trim() is var text
            && text.StartsWith(prefix, StringComparison.Ordinal)
                ? RealPath.Of(Path.GetFullPath(text[prefix.Length..], folder))
                : null;

        return Target(root, ".git", "gitdir: ") is { } own ? [root, Target(own, "commondir", "") ?? own] : [root];
    }
}
