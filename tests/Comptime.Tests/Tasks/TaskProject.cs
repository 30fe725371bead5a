using Comptime.Engine.Load;
using Comptime.Tasks;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace Comptime.Tests.Tasks;

/// <summary>
/// A project whose task runs in this process. Unless a test says otherwise there is no <c>dotnet</c> to start an engine
/// with, so a task that asks for one fails at once with CT0014.
/// </summary>
sealed class TaskProject : Folder, IDisposable
{
    public const string WithMacro = "System.Console.WriteLine(Comptime.ThisBuild.Eval(() => 6 * 7));";

    public TaskProject(string program = WithMacro)
    {
        this["App.csproj"] = "<Project />";
        this["Program.cs"] = program;
        Task = new RunMacros
        {
            BuildEngine = MSBuild,
            ProjectFile = PathOf("App.csproj"),
            OutputDirectory = "obj/comptime/",
            EngineDirectory = PathOf("../package/engine"),
            DotnetDirectory = PathOf("../no-dotnet"),
            Sources = [Item("Program.cs")],
        };
    }

    public FakeBuildEngine MSBuild { get; } = new();

    public RunMacros Task { get; }

    public BuildRequest Request => new RequestBuilder(Task).Build(new ComptimeSettings());

    /// <param name="include">Escaped text, as in a project file.</param>
    /// <param name="metadata">Each as <c>Name=value</c>.</param>
    public static ITaskItem Item(string include, params string[] metadata)
    {
        var item = new TaskItem(include);
        foreach (var pair in metadata)
        {
            var nameAndValue = pair.Split('=', count: 2);
            item.SetMetadata(nameAndValue[0], nameAndValue[1]);
        }

        return item;
    }

    /// <summary>A property, a setting or a switch, as the targets pass it.</summary>
    public static ITaskItem Property(string name, string value) => Item(name, $"Value={value}");

    /// <summary>Lets the task start the engine of the package that was laid out with the tests.</summary>
    public void UseRealEngine()
    {
        var layout = Path.Join(Repository.Root, "artifacts", "layout", Repository.Configuration.ToLowerInvariant());
        Task.EngineDirectory = Path.Join(layout, "engine");
        Task.DotnetDirectory = Path.GetDirectoryName(Installation.DotnetPath)!;
        Task.Options = [Property("out", "App.exe")];

        using var snippet = new Snippet("");
        Task.References = Array.ConvertAll(snippet.Compilation.References, reference =>
            Item(reference.Path, $"FrameworkReferenceName={reference.Framework}")
        );
    }

    /// <summary>Leaves behind what a build with this reply would, so that the task finds it.</summary>
    public void StoreLastBuild(BuildReply reply)
    {
        var stamp = $"obj/comptime/{BuildReply.StampName}";
        this[stamp] = "";
        var withStamp = reply with { Files = [.. reply.Files, PathOf(stamp)] };
        new LastBuild(Request, Task.EngineDirectory, Task.FindHostOptions()).Store(withStamp);
    }

    public void AssertSucceeds()
    {
        var succeeded = Task.Execute();
        Assert.IsTrue(succeeded, string.Join('\n', MSBuild.Errors.Select(error => error.Message)));
    }

    /// <returns>The task's one error.</returns>
    public BuildErrorEventArgs Fail()
    {
        Assert.IsFalse(Task.Execute());
        return Assert.ContainsSingle(MSBuild.Errors);
    }

    public void AssertAsksForEngine()
    {
        var error = Fail();
        Assert.AreEqual(DiagnosticCodes.EngineFailed, error.Code);
        Assert.Contains($"could not start with '{Task.DotnetPath}'", error.Message!);
    }

    void IDisposable.Dispose()
    {
        Task.Dispose();
        Dispose();
    }
}
