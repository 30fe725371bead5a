using System.Text;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Load;
using Comptime.Engine.Rounds;
using Comptime.Engine.Text;

namespace Comptime.Engine.Output;

/// <summary>Writes what the compiler will get, only where it has changed, and says so in a reply.</summary>
sealed class OutputFolder(Request request)
{
    readonly Dictionary<string, byte[]> files = [];

    public Reply Write(Expanded project)
    {
        if (!project.Succeeded)
        {
            return new() { Problems = [.. project.Problems] };
        }

        var outcomes = project.Calls.Select(call => call.Evaluation.Outcome).ToList();
        var read = outcomes.SelectMany(outcome => outcome.Inputs).Where(input => input.Kind != InputKind.Collected).Distinct().ToList();
        var replaced = project.Calls.Count(call => call.Site.Call is not null);
        var reply = WithSources(project) with
        {
            Resources = [.. project.Resources.Select(resource => new Pair(resource.Key, Put(Path.Join("data", resource.Key), resource.Value)))],
            Inputs = [.. read.Union(project.Written)],
            Freshness = outcomes.Select(outcome => outcome.Freshness).DefaultIfEmpty().Max(),
            Summary = $"Comptime replaced {replaced} {(replaced == 1 ? "call" : "calls")}; the rewritten copies are in {request.OutputDirectory}",
        };

        // For editors and dotnet watch.
        var inputFiles = read.Except(project.Written)
            .Where(input => input.Kind is InputKind.File or InputKind.Attributes)
            .Select(input => input.Name);
        Put("inputs.txt", string.Concat(inputFiles.Distinct().Where(File.Exists).Select(file => file + "\n")));
        Flush(StampOf(project, reply.Copies));
        return reply with { Files = [.. files.Keys] };
    }

    Reply WithSources(Expanded project)
    {
        var (all, generators) = (project.Draft.Files.ToList(), project.Draft.Generators);
        var changed = all.FindAll(file => file.Tree != file.File.Original).ToLookup(file => file.File.Origin);
        var takesRazor = changed.Contains(Origin.Razor);
        var razorProblems = generators.RazorDiagnostics.Where(found => takesRazor && found.Severity >= DiagnosticSeverity.Warning);
        var added = all.FindAll(file => file.File.Origin is Origin.Macro or Origin.Literals || (takesRazor && file.File.Origin == Origin.Razor));
        Pair[] copies = [.. changed[Origin.User].Select(file => new Pair(file.Tree.FilePath, Copy(file.File.Original, file.Tree)))];
        return new()
        {
            Problems = [.. project.Problems, .. razorProblems.Select(Problems.Of)],
            Copies = copies,
            AddedSources = [.. added.Select(file => Add(file.File, file.Tree))],
            AnalyzerConfigs = copies.Length + added.Count == 0 ? [] : Configs(),
            DroppedAnalyzers = takesRazor ? [.. generators.RazorFiles] : [],
        };

        string[] Configs() =>
            [
                Put(".editorconfig", CopyConfig.ForCopies(copies, generators.Configs)),
                Put("removed.globalconfig", CopyConfig.ForRemoved(project.Mentioned)),
            ];
    }

    // The name stays, since the compiler and analyzers go by it, and the folder tells files of one name apart.
    string Copy(SyntaxTree original, SyntaxTree rewritten)
    {
        var path = Path.Join(request.OutputDirectory, "src", FolderOf(original.FilePath), Path.GetFileName(original.FilePath));
        return Put(path, LineDirectives.Apply(original, rewritten, path));
    }

    string Add(SourceFile file, SyntaxTree tree) =>
        file.Origin switch
        {
            Origin.Literals => Put(tree.FilePath, tree.ToString()),
            Origin.Razor => Put(Path.Join("razor", FolderOf(tree.FilePath), Path.GetFileName(tree.FilePath)), tree.ToString()),

            // Editors get the file as its macro wrote it.
            _ => Put(tree.FilePath, file.Original.ToString()) is var path && tree == file.Original ? path : Copy(file.Original, tree),
        };

    string FolderOf(string path) => Hash.Of(Path.GetRelativePath(request.ProjectDirectory, path).Replace('\\', '/'))[..12];

    // With a byte-order mark, the project's code page does not apply.
    string Put(string path, string text) => Put(path, [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text)]);

    string Put(string path, byte[] bytes)
    {
        path = Path.GetFullPath(path, request.OutputDirectory);
        files[path] = bytes;
        return path;
    }

    /// <summary>
    /// The stamp is an input of the compiler, and changes with all that the output depends on but the clock and randomness.
    /// While it is unchanged, files keep its time: a new clock value causes no compilation, and any other compilation picks it up.
    /// </summary>
    void Flush(string stamp)
    {
        var path = Path.Join(request.OutputDirectory, Reply.StampName);
        var isNew = Disk.Write(path, Encoding.UTF8.GetBytes(stamp));
        var changed = files.AsParallel().Where(file => Disk.Write(file.Key, file.Value)).ToList();
        foreach (var (file, _) in isNew ? [] : changed)
        {
            File.SetLastWriteTimeUtc(file, File.GetLastWriteTimeUtc(path));
        }

        files[path] = [];
        var folders = Directory.GetDirectories(request.OutputDirectory).Where(folder => Path.GetFileName(folder) != Cache.FolderName);
        foreach (var leftover in folders.SelectMany(folder => Directory.GetFiles(folder, "*", SearchOption.AllDirectories)).Except(files.Keys))
        {
            File.Delete(leftover);
        }
    }

    string StampOf(Expanded project, Pair[] copies) =>
        Hash.Of([
            typeof(Host).Module.ModuleVersionId.ToString(),
            request.Settings.KeepsMacros.ToString(),
            .. copies.Select(copy => copy.Name + Probe.Content(copy.Name)),
            .. project.Calls.Select(call => call.Evaluation).Distinct().SelectMany(StampOf),
        ]);

    static IEnumerable<string> StampOf(Evaluation evaluation) =>
        evaluation.Outcome is var outcome && outcome.Freshness == Freshness.Volatile
            ? outcome.Inputs.Select(input => input.Name + input.State).Prepend(evaluation.Key)
            : outcome
                .Literals.Append(outcome.Value)
                .Select(value => value is null ? "" : Hash.Of(value.Program) + Hash.Of(Wire.Encode(value with { Program = [] })));
}
