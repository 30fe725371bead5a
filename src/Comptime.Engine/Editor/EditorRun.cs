using Comptime.Engine.Evaluate;
using Comptime.Engine.Literals;
using Comptime.Engine.Load;
using Comptime.Engine.Rounds;

namespace Comptime.Engine.Editor;

/// <summary>Runs the macros that declare something, and writes their code as files for an editor.</summary>
/// <param name="loader">Keeps what it parsed for this editor's project.</param>
/// <param name="inputs">What the compiler would get.</param>
/// <param name="context">A context with the <see cref="EditorSettings"/>.</param>
/// <param name="directory">The editor's folder, which is inside that of a real build.</param>
sealed class EditorRun(ProjectLoader loader, CompilationInputs inputs, EvaluationContext context, string directory)
{
    static readonly MacroKind[] DeclaringKinds = [MacroKinds.Source, MacroKinds.Constant, MacroKinds.Attached];

    readonly EditorFolder folder = new(directory);
    readonly string buildDirectory = Path.GetFullPath(Path.Join(directory, ".."));

    /// <summary>The reply for a run that could not end: the files as they are.</summary>
    public static BuildReply WithOlderCode(string directory, Problem fault)
    {
        var files = new EditorFolder(directory).List();
        return new()
        {
            Problems = [fault with { Message = $"{fault.Message} The editor shows older code.", IsWarning = true }],
            AddedSources = files,
            Files = files,
            Freshness = Freshness.Unknown,
        };
    }

    public BuildReply Run()
    {
        var project = folder.Exists ? null : Load();
        if (project is not null && !MayDeclare(project.Analysis.Catalog))
        {
            return new();
        }

        using var folderLock = folder.Lock(context.Cancellation);

        // Another engine may have had its turn meanwhile, with newer sources.
        if (project is null || folder.Exists)
        {
            project = Load();
        }

        project.RunDeferredGenerators(context.Cancellation);

        // Nothing is written to the build's folder. With it, files and unique names are called as in a build.
        var literals = new LiteralFile(project, buildDirectory, canEmbedResources: true);
        using var cache = OutcomeCache.In(directory, isRead: true, loader.Outcomes);
        var session = new ExpansionSession(project, context, literals, cache);
        var history = Task.Run(folder.ReadHistory);
        RunMacros(session);

        var fresh = new FreshOutput(session);
        var older = new OlderCode(project, fresh, history.GetAwaiter().GetResult());
        var reply = Write(session, fresh, older);
        if (!older.IsNeeded)
        {
            cache.Prune();
        }

        context.Finish();
        return reply;
    }

    // A marker that does not bind yet counts too. The editor can learn of its files only while the project loads.
    static bool MayDeclare(MacroCatalog catalog)
    {
        HashSet<string> markers = [.. MacroKinds.SpellingsOf(DeclaringKinds)];
        return catalog.Attached.Count > 0
            || catalog.Declared.Any(FreshOutput.WritesOwnFile)
            || catalog.Compilation.SyntaxTrees.Any(tree => IdentifierIndex.HasAny(tree, markers));
    }

    WorkingCompilation Load() => loader.Load(inputs, texts: new Dictionary<string, string>(), context.Cancellation);

    void RunMacros(ExpansionSession session)
    {
        if (context.ReasonNotToRun is { } objection)
        {
            session.Log.Report(objection);
            return;
        }

        Scheduler.RunEarlyRounds(session);
    }

    BuildReply Write(ExpansionSession session, FreshOutput fresh, OlderCode older)
    {
        var listed = folder.Read();
        var olderFiles = older.Files();
        var shown = new ShownCode(session.Project, fresh.Files);
        foreach (var file in olderFiles)
        {
            shown.AddOlder(file.Name, file.Text());
        }

        var built = new BuiltFiles(buildDirectory, session.Literals.Path);
        foreach (var (name, code) in built.Read(older.Unknown, ShownCode.OutsideHistory(listed, older.History)))
        {
            shown.AddBuilt(name, code);
        }

        var warnings = new EditorWarnings(session, older.Problems);
        folder.Show(listed, shown.CodeByName);
        folder.WriteProblems(warnings.ForAnalyzer());
        folder.WriteHistory(new([.. fresh.Succeeded.Values, .. older.Remembered], [.. fresh.Files, .. olderFiles]));

        var macroInputs = session.Log.Results.SelectMany(result => result.Evaluation.Outcome.Inputs);
        var files = folder.List();
        return new()
        {
            Problems = warnings.ForReply(),
            AddedSources = files,
            Files = files,
            Inputs = [.. macroInputs.Union(built.Inputs)],
            Freshness = SiteResult.ShortestFreshness(session.Log.Results),
            Summary = $"Comptime wrote what macros declare to {directory}",
        };
    }
}
