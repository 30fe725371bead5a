using Comptime.Server.Watching;

namespace Comptime.Tests.Watching;

/// <summary>A project that an editor has open. The test stands in for the pipeline, the clock and processes.</summary>
sealed class WatchedProject : Folder
{
    public const int Editor = 100;
    public static readonly TimeSpan IdleLimit = TimeSpan.FromMinutes(10);

    readonly ManualClock clock = new();
    readonly BuildValues values = new([], [], [], []);
    readonly List<BuildRequest> runs = [];

    public WatchedProject()
    {
        this["Program.cs"] = "";
        Directory.CreateDirectory(PathOf("obj/Debug/comptime/editor"));
        Watches = new(IdleLimit, Refresh) { Time = clock, StartTimeOf = id => Processes.GetValueOrDefault(id) };
    }

    public EditorWatches Watches { get; }

    /// <summary>The start time of each running process.</summary>
    public Dictionary<int, DateTime?> Processes { get; } = new() { [Editor] = DateTime.UnixEpoch };

    public List<string> Listed { get; } = ["Program.cs"];

    public List<(InputKind Kind, string Name)> MacrosRead { get; } = [];

    public Problem[] Problems { get; set; } = [];

    /// <summary>Happens in each run, after the macros have read their inputs.</summary>
    public Action DuringRun { get; set; } = () => { };

    public CancellationToken LastCancellation { get; private set; }

    public string LastSources =>
        string.Join(' ', runs[^1].Compilation.Sources.Select(path => Path.GetRelativePath(Root, path)))
            .Replace('\\', '/');

    public BuildRequest Request(int host = Editor, string configuration = "Debug")
    {
        var compilation = new CompilationInputs
        {
            ProjectDirectory = Root,
            Sources = [.. Listed.Select(PathOf)],
            AdditionalFiles = [PathOf("additional.json")],
            References = [new(PathOf("../Library.dll")), new(PathOf("../System.dll"), Framework: "Framework")],
        };
        var environment = new MacroEnvironment { DotnetPath = "dotnet", Values = values };
        return new(compilation, environment, new(), PathOf($"obj/{configuration}/comptime/editor"))
        {
            Editor = new(host),
        };
    }

    public void Open(int host = Editor, string configuration = "Debug") =>
        Watches.RunAndWatch(Request(host, configuration), RunMacros);

    public void Wait(TimeSpan time) => clock.Ticks += time.Ticks;

    /// <returns>How many runs there are until all is quiet, or more than ten if it never is.</returns>
    public int CountRuns()
    {
        var before = runs.Count;
        for (var look = 0; look < 30; look++)
        {
            Watches.Poll();
        }

        return runs.Count - before;
    }

    public bool IsWatched()
    {
        Watches.Poll();
        return Watches.Count > 0;
    }

    BuildReply Refresh(BuildRequest request, CancellationToken cancellation)
    {
        runs.Add(request);
        LastCancellation = cancellation;
        return RunMacros();
    }

    BuildReply RunMacros()
    {
        var probe = new InputProbe(values, Root);
        MacroInput[] inputs = [.. MacrosRead.Select(input => probe.Read(input.Kind, PathOf(input.Name)))];
        DuringRun();
        return new()
        {
            AddedSources = [PathOf("obj/Debug/comptime/editor/0.g.cs")],
            Inputs = inputs,
            Problems = Problems,
            Freshness = Freshness.Unknown,
        };
    }

    sealed class ManualClock : TimeProvider
    {
        public long Ticks { get; set; }

        public override long TimestampFrequency => TimeSpan.TicksPerSecond;

        public override long GetTimestamp() => Ticks;
    }
}
