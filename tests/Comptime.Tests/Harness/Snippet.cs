using System.Text.RegularExpressions;
using Comptime.Engine;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Load;
using Comptime.Engine.Output;

namespace Comptime.Tests.Harness;

/// <summary>
/// A project that goes through the whole pipeline in this process. Its program says what it sees by calling
/// <c>Show</c>.
/// </summary>
sealed partial class Snippet : Folder
{
    const string Prelude = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using Comptime;
        global using static Shown;

        static class Shown
        {
            public static readonly List<(Type, object?)> Values = [];
            public static void Show<T>(T value) => Values.Add((typeof(T), value));
        }
        """;

    static readonly CompilerReference[] Framework =
    [
        .. Directory
            .GetDirectories(Path.GetFullPath("../packs/Microsoft.NETCore.App.Ref", Installation.SharedFrameworks))
            .Select(pack => Path.Join(pack, "ref", "net10.0"))
            .Where(Directory.Exists)
            .Select(folder => Directory.GetFiles(folder, "*.dll"))
            .LastOrDefault([.. Installation.RuntimeAssemblies])
            .Select(file => new CompilerReference(file, Framework: "Microsoft.NETCore.App")),
    ];

    public Snippet(string program)
    {
        this["Program.cs"] = program;
        this["Prelude.cs"] = Prelude;
    }

    public ComptimeSettings Settings { get; set; } = new();

    public List<string> Options { get; init; } = ["/out:App.exe"];

    public List<string> Libraries { get; } = [];

    /// <summary>References to shared frameworks other than the base one.</summary>
    public List<CompilerReference> FrameworkReferences { get; } = [];

    /// <summary>Files that the program gets at run time, and that the compiler does not.</summary>
    public List<string> RuntimeFiles { get; } = [];

    public List<ResourceFile> Resources { get; } = [];

    public Dictionary<string, string> Properties { get; } = new() { ["Version"] = "1.0.0" };

    public Dictionary<string, string> RuntimeOptions { get; } = [];

    public List<EngineMessage> Log { get; } = [];

    /// <summary>The calls of the last build.</summary>
    public BuildReport.Call[] Calls => BuildReport.Read(PathOf("obj/report.json")).Calls;

    /// <summary>The calls of the last build that did not come from the cache.</summary>
    public string Ran => string.Join(", ", Calls.Where(call => !call.IsCached).Select(call => call.Code));

    public CompilationInputs Compilation =>
        new()
        {
            ProjectDirectory = Root,
            Options = ["/nullable:enable", "/unsafe", "/warn:9999", "/nowarn:CT0017", "/deterministic", .. Options],
            Sources = [.. Directory.GetFiles(Root, "*.cs").Order(StringComparer.Ordinal)],
            References =
            [
                .. Framework,
                .. FrameworkReferences,
                new(Installation.ApiPath),
                .. Libraries.Select(path => new CompilerReference(path)),
            ],
            Resources = [.. Resources],
        };

    public MacroEnvironment MacroEnvironment =>
        new()
        {
            DotnetPath = Installation.DotnetPath,
            Values = new(
                Environment,
                [.. Properties.Select(property => new NamedValue(property.Key, property.Value))],
                [],
                []
            ),
            RuntimeFiles = [.. Libraries.Concat(RuntimeFiles).Select(path => new NamedValue("", path))],
            RuntimeOptions = [.. RuntimeOptions.Select(option => new NamedValue(option.Key, option.Value))],
        };

    public BuildRequest Request =>
        new(Compilation, MacroEnvironment, Settings, PathOf("obj/comptime"), new(PathOf("obj/report.json")));

    /// <summary>
    /// The engine of this project alone. Like a resident one, it keeps what it parsed from build to build.
    /// </summary>
    public Pipeline Pipeline { get; } = new(SandboxPool.Empty);

    /// <summary>Checks that a program shows the same, and gets the same warnings, with Comptime off and on.</summary>
    public static void AssertSameMeaning(string program)
    {
        using var snippet = new Snippet(program);
        snippet.AssertSameMeaning();
    }

    /// <summary>
    /// Checks that exactly the lines that end in a comment such as <c>// CT0002</c> get that diagnostic, and that each
    /// text is said.
    /// </summary>
    public static void AssertReports(string program, params string[] texts)
    {
        using var snippet = new Snippet(program);
        snippet.AssertReported(texts);
    }

    public static void AssertShows(string program, params string[] expected)
    {
        using var snippet = new Snippet(program);
        snippet.AssertShown(expected);
    }

    /// <summary>Compiles a library without Comptime, which may use those before it, or replaces it.</summary>
    public void AddLibrary(string name, string code)
    {
        var file = $"libraries/{name}.dll";
        using var library = new Snippet(code) { Options = ["/target:library", "/optimize", $"/out:{name}.dll"] };
        library["Prelude.cs"] = Prelude[..Prelude.IndexOf("global using Comptime", StringComparison.Ordinal)];
        library.Libraries.AddRange(Libraries.TakeWhile(path => path != PathOf(file)));
        Write(file, new Compiled(library.Compilation, new()).Image);
        if (!Libraries.Contains(PathOf(file)))
        {
            Libraries.Add(PathOf(file));
        }
    }

    public BuildReply Expand(CancellationToken cancellation = default) => Pipeline.Run(Request, Log.Add, cancellation);

    public Compiled Build()
    {
        var reply = Expand();
        Assert.IsTrue(reply.Succeeded, string.Join('\n', reply.Problems.AsEnumerable()));
        return new(Compilation, reply);
    }

    public void AssertSameMeaning()
    {
        var ordinary = new Compiled(Compilation, new());
        var rewritten = Build();
        Assert.IsNotEmpty(ordinary.Run());
        Assert.IsNotEmpty(Calls);
        Lines.AssertEqual(ordinary.Run(), rewritten.Run());
        Lines.AssertEqual(ordinary.Warnings, rewritten.Warnings);
        Assert.IsFalse(rewritten.Holds("Comptime"), "The program still refers to Comptime.");
    }

    public void AssertShown(params string[] expected)
    {
        var program = Build();
        Lines.AssertEqual([], program.Warnings);
        Lines.AssertEqual(expected, program.RunForText());
    }

    public void AssertReported(params string[] texts)
    {
        var marked = Compilation.Sources.SelectMany(file =>
            File.ReadLines(file)
                .SelectMany(
                    (line, index) =>
                        Mark()
                            .Match(line)
                            .Groups[1]
                            .Captures.Select(code => $"{Path.GetFileName(file)}:{index + 1} {code}")
                )
        );
        var problems = Expand().Problems;
        var said = string.Join('\n', problems.AsEnumerable());
        Lines.AssertEqual(
            marked.Order(),
            problems
                .Select(problem => $"{Path.GetFileName(problem.File)}:{problem.Line} {problem.Code}")
                .Distinct()
                .Order(),
            said
        );
        foreach (var text in texts)
        {
            Assert.Contains(text, said);
        }
    }

    [GeneratedRegex(@"//(?: (C[ST]\d{4}))+$")]
    private static partial Regex Mark();
}
