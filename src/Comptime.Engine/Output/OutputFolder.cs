using System.Text;
using Comptime.Engine.Discover;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Load;
using Comptime.Engine.Rounds;
using Comptime.Engine.Text;

namespace Comptime.Engine.Output;

/// <summary>Writes what the compiler will get, only where it has changed, and says so in a reply.</summary>
sealed class OutputFolder(string outputDirectory, string projectDirectory, bool keepsMacros)
{
    readonly Dictionary<string, byte[]> files = [];

    public BuildReply Write(ExpansionResult result)
    {
        if (!result.Succeeded)
        {
            return new() { Problems = [.. result.Problems] };
        }

        var outcomes = result.Sites.Select(call => call.Evaluation.Outcome).ToList();
        var read = outcomes
            .SelectMany(outcome => outcome.Inputs)
            .Where(input => input.Kind != InputKind.Collected)
            .Distinct()
            .ToList();
        var replaced = result.Sites.Count(call => call.Site is CallSite);
        var reply = WithSources(result) with
        {
            Resources =
            [
                .. result.Resources.Select(resource => new NamedValue(
                    resource.Key,
                    Put(Path.Join("data", resource.Key), resource.Value)
                )),
            ],
            Inputs = [.. read.Union(result.Written)],
            Freshness = outcomes.Select(outcome => outcome.Freshness).DefaultIfEmpty().Max(),
            Summary =
                $"Comptime replaced {replaced} {(replaced == 1 ? "call" : "calls")}; the rewritten copies are in {outputDirectory}",
        };

        // For editors and dotnet watch.
        var inputFiles = read.Except(result.Written)
            .Where(input => input.Kind is InputKind.File or InputKind.Attributes)
            .Select(input => input.Name);
        Put("inputs.txt", string.Concat(inputFiles.Distinct().Where(File.Exists).Select(file => file + "\n")));
        Flush(StampOf(result, reply.Copies));
        return reply with { Files = [.. files.Keys] };
    }

    BuildReply WithSources(ExpansionResult result)
    {
        var (all, generators) = (result.Project.Files.ToList(), result.Project.Generators);
        var changed = all.FindAll(file => file.Tree != file.File.Original).ToLookup(file => file.File.Origin);
        var takesRazor = changed.Contains(FileOrigin.Razor);
        var razorProblems = generators.RazorDiagnostics.Where(found =>
            takesRazor && found.Severity >= DiagnosticSeverity.Warning
        );
        var added = all.FindAll(file =>
            file.File.Origin is FileOrigin.Macro or FileOrigin.Literals
            || (takesRazor && file.File.Origin == FileOrigin.Razor)
        );
        NamedValue[] copies =
        [
            .. changed[FileOrigin.User]
                .Select(file => new NamedValue(file.Tree.FilePath, Copy(file.File.Original, file.Tree))),
        ];
        return new()
        {
            Problems = [.. result.Problems, .. razorProblems.Select(ProblemFactory.Of)],
            Copies = copies,
            AddedSources = [.. added.Select(file => Add(file.File, file.Tree))],
            AnalyzerConfigs = copies.Length + added.Count == 0 ? [] : Configs(),
            DroppedAnalyzers = takesRazor ? [.. generators.RazorFiles] : [],
        };

        string[] Configs() =>
            [
                Put(".editorconfig", CopyConfig.ForCopies(copies, generators.Configs)),
                Put("removed.globalconfig", CopyConfig.ForRemoved(result.RemovedNames)),
            ];
    }

    // The name stays, since the compiler and analyzers go by it, and the folder tells files of one name apart.
    string Copy(SyntaxTree original, SyntaxTree rewritten)
    {
        var path = Path.Join(outputDirectory, "src", FolderOf(original.FilePath), Path.GetFileName(original.FilePath));
        return Put(path, LineDirectives.Apply(original, rewritten, path));
    }

    string Add(SourceFile file, SyntaxTree tree) =>
        file.Origin switch
        {
            FileOrigin.Literals => Put(tree.FilePath, tree.ToString()),
            FileOrigin.Razor => Put(
                Path.Join("razor", FolderOf(tree.FilePath), Path.GetFileName(tree.FilePath)),
                tree.ToString()
            ),

            // Editors get the file as its macro wrote it.
            _ => Put(tree.FilePath, file.Original.ToString()) is var path && tree == file.Original
                ? path
                : Copy(file.Original, tree),
        };

    string FolderOf(string path) =>
        ContentHash.Of(Path.GetRelativePath(projectDirectory, path).Replace('\\', '/'))[..12];

    // With a byte-order mark, the project's code page does not apply.
    string Put(string path, string text) => Put(path, [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text)]);

    string Put(string path, byte[] bytes)
    {
        path = Path.GetFullPath(path, outputDirectory);
        files[path] = bytes;
        return path;
    }

    /// <summary>
    /// The stamp is an input of the compiler, and changes with all that the output depends on but the clock and randomness.
    /// While it is unchanged, files keep its time: a new clock value causes no compilation, and any other compilation picks it up.
    /// </summary>
    void Flush(string stamp)
    {
        var path = Path.Join(outputDirectory, BuildReply.StampName);
        var isNew = Disk.Write(path, Encoding.UTF8.GetBytes(stamp));
        var changed = files.AsParallel().Where(file => Disk.Write(file.Key, file.Value)).ToList();
        foreach (var (file, _) in isNew ? [] : changed)
        {
            File.SetLastWriteTimeUtc(file, File.GetLastWriteTimeUtc(path));
        }

        files[path] = [];
        var folders = Directory
            .GetDirectories(outputDirectory)
            .Where(folder => Path.GetFileName(folder) != OutcomeCache.FolderName);
        foreach (
            var leftover in folders
                .SelectMany(folder => Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
                .Except(files.Keys)
        )
        {
            File.Delete(leftover);
        }
    }

    string StampOf(ExpansionResult result, NamedValue[] copies) =>
        ContentHash.Of([
            typeof(EvaluationContext).Module.ModuleVersionId.ToString(),
            keepsMacros.ToString(),
            .. copies.Select(copy => copy.Name + InputProbe.Content(copy.Name)),
            .. result.Sites.Select(call => call.Evaluation).Distinct().SelectMany(StampOf),
        ]);

    static IEnumerable<string> StampOf(Evaluation evaluation) =>
        evaluation.Outcome is var outcome && outcome.Freshness == Freshness.Volatile
            ? outcome.Inputs.Select(input => input.Name + input.State).Prepend(evaluation.Key)
            : outcome
                .Literals.Append(outcome.Value)
                .Select(value =>
                    value is null
                        ? ""
                        : ContentHash.Of(value.Program) + ContentHash.Of(WireFormat.Encode(value with { Program = [] }))
                );
}
