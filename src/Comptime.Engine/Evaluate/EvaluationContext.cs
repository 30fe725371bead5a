using System.Runtime.InteropServices;
using Comptime.Engine.Load;

namespace Comptime.Engine.Evaluate;

/// <summary>What all the evaluation in one build shares.</summary>
sealed class EvaluationContext
{
    SandboxLaunch? launch;

    public EvaluationContext(BuildRequest request, Action<EngineMessage> notify, CancellationToken cancellation)
    {
        (Request, Notify, Cancellation) = (request, notify, cancellation);
        Libraries = new(request);
        Rules = RulesFor(request, Libraries);
        IsConfined =
            request.Settings.Sandbox is SandboxMode.Auto or SandboxMode.Required
            && Linux.Landlock.IsAvailable
            && !request.Settings.WaitsForDebugger;
        Identity = ContentHash.Of([
            typeof(EvaluationContext).Module.ModuleVersionId.ToString(),
            Disk.Stamp(Installation.SandboxPath),
            Disk.Stamp(Installation.ApiPath),
            RuntimeInformation.FrameworkDescription,
            .. request.Values.Ambient(),
            request.TimeZone,
            request.ProjectDirectory,
            request.Settings.Sandbox.ToString(),
            .. request.CompilerOptions,
            .. request.Settings.ReadPaths,
            "",
            .. request.Settings.WritePaths,
        ]);
    }

    public BuildRequest Request { get; }

    public Action<EngineMessage> Notify { get; }

    public CancellationToken Cancellation { get; }

    public RuntimeLibraries Libraries { get; }

    public AccessRules Rules { get; }

    /// <summary>Whether the kernel holds the sandbox to the rules. A debugger needs pipes and sockets that those would deny.</summary>
    public bool IsConfined { get; }

    public SandboxLaunch Launch => launch ??= new(Request, Rules, IsConfined);

    /// <summary>A hash of what every result depends on, whatever its macro does.</summary>
    public string Identity { get; }

    public long Time { get; } = DateTime.UtcNow.Ticks;

    /// <summary>Why no macro may run here, if none may.</summary>
    public Problem? Objection =>
        Request.Settings.Sandbox == SandboxMode.Required && !IsConfined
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
        if (launch is { } used && SandboxPool.AreKept)
        {
            _ = Task.Delay(TimeSpan.FromMilliseconds(250))
                .ContinueWith(_ => SandboxPool.Replenish(used), TaskScheduler.Default);
        }
    }

    static AccessRules RulesFor(BuildRequest request, RuntimeLibraries libraries)
    {
        var settings = request.Settings;
        var project = RealPath.Of(request.ProjectDirectory);
        string[] readable =
        [
            project,
            .. Surroundings(project, request).Take(1).SelectMany(WithGitFolders),
            .. settings.ReadPaths.Select(RealPath.Of),
            RealPath.Of(Path.GetDirectoryName(Installation.SharedFrameworks)!),
            .. libraries.Files.Select(RealPath.Of),
        ];
        return new(
            request.ProjectDirectory,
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
    static IEnumerable<string> Surroundings(string project, BuildRequest request)
    {
        var folders = new List<string>();
        for (var folder = project; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            folders.Add(folder);
        }

        return folders
            .Where(folder => Path.Exists(Path.Join(folder, ".git")))
            .Concat(request.SolutionDirectory.Length > 0 ? [RealPath.Of(request.SolutionDirectory)] : [])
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
