namespace Comptime.Tasks;

/// <summary>
/// The last reply, which spares a build the engine. It stands for as long as the request, the request's files, the
/// engine's runtime, the macros' inputs and the output are all unchanged.
/// </summary>
sealed class LastBuild(BuildRequest request, string engineDirectory, string[] hostOptions)
{
    readonly string path = PathIn(request.OutputDirectory);

    /// <summary>Taken before the engine runs, so that a file that is edited meanwhile counts as changed.</summary>
    readonly string requestHash = HashRequest(request, engineDirectory, hostOptions);

    /// <summary>The copies in the reply that <see cref="FindReply"/> met, whether or not it still stands.</summary>
    public NamedValue[] Copies { get; private set; } = [];

    public static string PathIn(string outputDirectory) => Path.Combine(outputDirectory, "last-build");

    /// <returns>The last reply, or null if it no longer stands.</returns>
    public BuildReply? FindReply(bool compilerWillRun)
    {
        var needsEngine = request.Report is not null || request.Settings.WaitsForDebugger;
        if (needsEngine || request.Settings.RefetchesSnapshots)
        {
            return null;
        }

        var stored = Disk.Load<StoredBuild>(path);
        Copies = stored?.Reply.Copies ?? [];
        if (stored is null || stored.RequestHash != requestHash)
        {
            return null;
        }

        // Before a compilation the engine looks again: the clock is due, and it compares sources by content.
        var reply = stored.Reply;
        var hasMacros = reply.Files.Length > 0;
        if (compilerWillRun && hasMacros)
        {
            return null;
        }

        if (stored.OutputHash != HashOutput(reply) || HasChangedInput(reply))
        {
            return null;
        }

        return reply;
    }

    /// <summary>Keeps a reply for the next build. If it cannot be used again, the one before it goes too.</summary>
    public void Store(BuildReply reply)
    {
        if (reply.Succeeded && reply.Freshness != Freshness.Unknown)
        {
            Disk.Store(path, new StoredBuild(requestHash, HashOutput(reply), reply));
        }
        else if (File.Exists(path))
        {
            File.Delete(path);
        }
    }

    /// <summary>Deletes what is left from when the project had macros, but for the files of an editor.</summary>
    public void DeleteOutput()
    {
        if (!File.Exists(Path.Combine(request.OutputDirectory, BuildReply.StampName)))
        {
            return;
        }

        foreach (var folder in Directory.GetDirectories(request.OutputDirectory))
        {
            if (Path.GetFileName(folder) != BuildReply.EditorFolderName)
            {
                Directory.Delete(folder, recursive: true);
            }
        }

        foreach (var file in Directory.GetFiles(request.OutputDirectory))
        {
            File.Delete(file);
        }
    }

    bool HasChangedInput(BuildReply reply)
    {
        var probe = new InputProbe(request.Environment.Values, request.Compilation.ProjectDirectory);
        foreach (var input in reply.Inputs)
        {
            if (!probe.IsUnchanged(input))
            {
                return true;
            }
        }

        return false;
    }

    static string HashRequest(BuildRequest request, string engineDirectory, string[] hostOptions)
    {
        // A variable or a property counts only if a macro has read it, and then it is among the reply's inputs.
        var noValues = new BuildValues([], [], [], []);
        var environment = request.Environment with { Values = noValues, SolutionDirectory = "" };
        var withoutValues = request with { Environment = environment, Report = null };

        var parts = new List<string> { ContentHash.Of(WireFormat.Encode(withoutValues)) };
        parts.AddRange(hostOptions);
        parts.AddRange(request.Environment.Values.AmbientVariables());
        foreach (var file in ListFiles(request, engineDirectory))
        {
            parts.Add(Disk.StampOf(file));
        }

        return ContentHash.Of(parts.ToArray());
    }

    static List<string> ListFiles(BuildRequest request, string engineDirectory)
    {
        var compilation = request.Compilation;
        var files = new List<string> { Path.Combine(engineDirectory, "Comptime.Engine.dll") };
        files.AddRange(compilation.Sources);
        files.AddRange(compilation.AnalyzerConfigs);
        files.AddRange(compilation.AdditionalFiles);
        files.AddRange(compilation.Analyzers);
        foreach (var reference in compilation.References)
        {
            // A framework's files never change under one path.
            if (reference.Framework.Length == 0)
            {
                files.Add(reference.Path);
            }
        }

        foreach (var resource in compilation.Resources)
        {
            files.Add(resource.Path);
        }

        foreach (var runtimeFile in request.Environment.RuntimeFiles)
        {
            files.Add(runtimeFile.Value);
        }

        return files;
    }

    static string HashOutput(BuildReply reply) => ContentHash.Of(Array.ConvertAll(reply.Files, Disk.StampOf));

    sealed record StoredBuild(string RequestHash, string OutputHash, BuildReply Reply);
}
