using System.Text;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Load;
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

        var all = project.Draft.Files.ToList();
        var takesRazor = all.Exists(file => file.File.Origin == Origin.Razor && file.Tree != file.File.Original);
        var copies = all.Where(file => file.File.Origin == Origin.User && file.Tree != file.File.Original)
            .Select(file => new Pair(file.Tree.FilePath, Copy(file.File.Original, file.Tree))).ToArray();
        string[] added = [.. all.Where(file => file.File.Origin is Origin.Macro or Origin.Literals || (takesRazor && file.File.Origin == Origin.Razor)).Select(file => Add(file.File, file.Tree))];
        var outcomes = project.Calls.Select(call => call.Evaluation.Outcome).ToList();
        Input[] inputs = [.. outcomes.SelectMany(outcome => outcome.Inputs).Where(input => input.Kind != InputKind.Collected).Concat(project.Written).Distinct()];
        var replaced = project.Calls.Count(call => call.Site.Call is not null);
        var reply = new Reply
        {
            Problems = [.. project.Problems, .. takesRazor ? project.Draft.Generators.RazorDiagnostics.Where(found => found.Severity >= DiagnosticSeverity.Warning).Select(Problems.Of) : []],
            Copies = copies,
            AddedSources = added,
            Resources = [.. project.Resources.Select(resource => new Pair(resource.Key, Put(Path.Join("data", resource.Key), resource.Value)))],
            AnalyzerConfigs = copies.Length + added.Length == 0 ? [] :
                [Put(".editorconfig", CopyConfig.ForCopies(copies, project.Draft.Generators.Configs)), Put("removed.globalconfig", CopyConfig.ForRemoved(project.Mentioned))],
            DroppedAnalyzers = takesRazor ? [.. project.Draft.Generators.RazorFiles] : [],
            Inputs = inputs,
            Freshness = outcomes.Select(outcome => outcome.Freshness).DefaultIfEmpty().Max(),
            Summary = $"Comptime replaced {replaced} {(replaced == 1 ? "call" : "calls")}; the rewritten copies are in {request.OutputDirectory}",
        };
        Put("inputs.txt", string.Concat(inputs.Except(project.Written).Where(input => input.Kind is InputKind.File or InputKind.Attributes && File.Exists(input.Name)).Select(input => input.Name + "\n").Distinct()));
        Flush(StampOf(project, copies));
        return reply with { Files = [.. files.Keys] };
    }

    // The name stays, since the compiler and analyzers go by it, and the folder tells files of one name apart.
    string Copy(SyntaxTree original, SyntaxTree rewritten)
    {
        var path = Path.Join(request.OutputDirectory, "src", FolderOf(original.FilePath), Path.GetFileName(original.FilePath));
        return Put(path, LineDirectives.Apply(original, rewritten, path));
    }

    string Add(SourceFile file, SyntaxTree tree) => file.Origin switch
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
        foreach (var (file, bytes) in files)
        {
            if (Disk.Write(file, bytes) && !isNew)
            {
                File.SetLastWriteTimeUtc(file, File.GetLastWriteTimeUtc(path));
            }
        }

        files[path] = [];
        foreach (var leftover in Directory.GetDirectories(request.OutputDirectory).Where(folder => Path.GetFileName(folder) != "cache")
            .SelectMany(folder => Directory.GetFiles(folder, "*", SearchOption.AllDirectories)).Where(file => !files.ContainsKey(file)))
        {
            File.Delete(leftover);
        }
    }

    string StampOf(Expanded project, Pair[] copies) => Hash.Of(
    [
        typeof(Host).Module.ModuleVersionId.ToString(), request.Settings.KeepsMacros.ToString(),
        .. copies.Select(copy => copy.Name + Probe.Content(copy.Name)),
        .. project.Calls.Select(call => call.Evaluation).Distinct().Select(evaluation => evaluation.Outcome is { Freshness: Freshness.Volatile } outcome
            ? evaluation.Key + Hash.Of(Wire.Encode(new Outcome { Inputs = outcome.Inputs }))
            : Hash.Of(Wire.Encode(new Outcome { Value = evaluation.Outcome.Value, Literals = evaluation.Outcome.Literals }))),
    ]);
}
