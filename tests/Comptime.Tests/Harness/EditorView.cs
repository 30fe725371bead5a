using Comptime.Engine;
using Comptime.Engine.Evaluate;
using Comptime.Model;
using Microsoft.CodeAnalysis.Text;

namespace Comptime.Tests.Harness;

/// <summary>What an editor gets for a snippet, as it stands now.</summary>
sealed class EditorView
{
    readonly Snippet snippet;

    /// <param name="snippet">The project.</param>
    /// <param name="isNewEngine">Whether the engine knows nothing of earlier runs.</param>
    public EditorView(Snippet snippet, bool isNewEngine = false)
    {
        this.snippet = snippet;
        var request = snippet.Request with
        {
            OutputDirectory = snippet.PathOf("obj/comptime/editor"),
            Report = null,
            Editor = new(HostProcess: 0),
        };
        var pipeline = isNewEngine ? new Pipeline(SandboxPool.Empty) : snippet.Pipeline;
        Reply = pipeline.Run(request, snippet.Log.Add, CancellationToken.None);
        Assert.IsTrue(Reply.Succeeded, Warnings);
        Code = string.Concat(Reply.AddedSources.Where(path => !IsProblems(path)).Select(File.ReadAllText));
    }

    public BuildReply Reply { get; }

    public string Code { get; }

    public string Warnings => string.Join('\n', Reply.Problems.AsEnumerable());

    public List<EditorProblem> Problems =>
        EditorProblems.Read(SourceText.From(File.ReadAllText(Reply.AddedSources.Single(IsProblems))));

    /// <summary>Checks that the written files compile with the user's own.</summary>
    public Compiled AssertCompiles() => new(snippet.Compilation, Reply);

    static bool IsProblems(string path) => Path.GetFileName(path) == EditorProblems.FileName;
}
