namespace Comptime.Tasks;

/// <summary>The last reply, which stands for as long as the request, its files, the macros' inputs and the output are all unchanged.</summary>
sealed class LastBuild
{
    readonly BuildRequest request;
    readonly string path,
        fingerprint;

    public LastBuild(BuildRequest request, string engineDirectory)
    {
        (this.request, path) = (request, Path.Combine(request.OutputDirectory, "last-build"));

        // Of the environment and the properties, only what macros read counts. A framework's files never change under one path.
        IEnumerable<string> files =
        [
            Path.Combine(engineDirectory, "Comptime.Engine.dll"),
            .. request.Compilation.Sources,
            .. request.Compilation.AnalyzerConfigs,
            .. request.Compilation.AdditionalFiles,
            .. request.Compilation.Analyzers,
            .. request
                .Compilation.References.Where(reference => reference.Framework.Length == 0)
                .Select(reference => reference.Path),
            .. request.Compilation.Resources.Select(resource => resource.Path),
            .. request.Environment.RuntimeFiles.Select(file => file.Value),
        ];
        var shape = request with
        {
            Environment = request.Environment with { Values = new([], [], [], []), SolutionDirectory = "" },
            Report = null,
        };
        fingerprint = ContentHash.Of([
            ContentHash.Of(WireFormat.Encode(shape)),
            .. request.Environment.Values.Ambient(),
            .. files.Select(Disk.Stamp),
        ]);
    }

    public BuildReply? Find(bool compilerWillRun)
    {
        if (
            request.Report is not null
            || request.Settings.WaitsForDebugger
            || Disk.Load<Stored>(path) is not { Reply: var reply } stored
            || stored.Fingerprint != fingerprint
        )
        {
            return null;
        }

        // Before a compilation the engine looks again: the clock is due, and it compares sources by content.
        var probe = new InputProbe(request.Environment.Values, request.Compilation.ProjectDirectory);
        return
            !(compilerWillRun && reply.Files.Length > 0)
            && stored.Output == StampOf(reply)
            && reply.Inputs.All(probe.IsUnchanged)
            ? reply
            : null;
    }

    public void Store(BuildReply reply)
    {
        if (reply is { Succeeded: true, Freshness: not Freshness.Unknown })
        {
            Disk.Store(path, new Stored(fingerprint, StampOf(reply), reply));
        }
        else if (File.Exists(path))
        {
            File.Delete(path);
        }
    }

    /// <summary>Deletes what is left from when the project had macros.</summary>
    public BuildReply Clear()
    {
        if (File.Exists(Path.Combine(request.OutputDirectory, BuildReply.StampName)))
        {
            Directory.Delete(request.OutputDirectory, recursive: true);
        }

        return new();
    }

    static string StampOf(BuildReply reply) => ContentHash.Of([.. reply.Files.Select(Disk.Stamp)]);

    sealed record Stored(string Fingerprint, string Output, BuildReply Reply);
}
