using Comptime.Engine.Discover;
using Comptime.Engine.Load;
using Comptime.Engine.Rounds;
using Comptime.Engine.Text;

namespace Comptime.Engine.Output;

/// <summary>Decides which files the compiler will get, has them written, and lists them in a reply.</summary>
sealed class OutputFolder(string outputDirectory, string projectDirectory, bool keepsMacros)
{
    readonly OutputFiles files = new(outputDirectory);

    public BuildReply Write(ExpansionResult result)
    {
        if (!result.Succeeded)
        {
            return new() { Problems = [.. result.Problems] };
        }

        var reply = new BuildReply
        {
            Problems = [.. result.Problems],
            Freshness = ShortestFreshness(result),
            Summary = Summarize(result),
        };
        reply = AddSources(reply, result.Project);
        reply = AddAnalyzerConfigs(reply, result);
        reply = AddResources(reply, result);
        reply = AddInputs(reply, result);

        var paths = files.WriteToDisk(CompileStamp.Of(result, reply.Copies, keepsMacros));
        return reply with { Files = paths };
    }

    static Freshness ShortestFreshness(ExpansionResult result) =>
        result.Sites.Select(site => site.Evaluation.Outcome.Freshness).DefaultIfEmpty(Freshness.Tracked).Max();

    string Summarize(ExpansionResult result)
    {
        var count = result.Sites.Count(site => site.Site is CallSite);
        var noun = count == 1 ? "call" : "calls";
        return $"Comptime replaced {count} {noun}; the rewritten copies are in {outputDirectory}";
    }

    BuildReply AddSources(BuildReply reply, WorkingCompilation project)
    {
        var copies = new List<NamedValue>();
        foreach (var (file, tree) in project.Files)
        {
            if (file.Origin == FileOrigin.User && tree != file.Original)
            {
                copies.Add(new(tree.FilePath, AddCopy(file.Original, tree)));
            }
        }

        // Once any of Razor's output is rewritten, the compiler gets all of it from here, in the generator's place.
        var replacesRazor = project.Files.Any(entry =>
            entry.File.Origin == FileOrigin.Razor && entry.Tree != entry.File.Original
        );
        reply = reply with { Copies = [.. copies], AddedSources = AddGeneratedSources(project, replacesRazor) };
        return replacesRazor ? DropRazorGenerator(reply, project.Generators) : reply;
    }

    string[] AddGeneratedSources(WorkingCompilation project, bool replacesRazor)
    {
        var paths = new List<string>();
        foreach (var (file, tree) in project.Files)
        {
            switch (file.Origin)
            {
                case FileOrigin.Literals:
                    paths.Add(files.AddText(tree.FilePath, tree.ToString()));
                    break;
                case FileOrigin.Macro:
                    paths.Add(AddMacroOutput(file.Original, tree));
                    break;
                case FileOrigin.Razor when replacesRazor:
                    paths.Add(files.AddText(PathUnder("razor", tree.FilePath), tree.ToString()));
                    break;
            }
        }

        return [.. paths];
    }

    /// <summary>
    /// Editors get the file as its macro wrote it. If it holds macros itself, the compiler gets a copy.
    /// </summary>
    /// <returns>The path for the compiler.</returns>
    string AddMacroOutput(SyntaxTree original, SyntaxTree rewritten)
    {
        var path = files.AddText(rewritten.FilePath, original.ToString());
        if (rewritten == original)
        {
            return path;
        }

        return AddCopy(original, rewritten);
    }

    string AddCopy(SyntaxTree original, SyntaxTree rewritten)
    {
        var path = PathUnder("src", original.FilePath);
        return files.AddText(path, new LineDirectives(original, path).AddTo(rewritten));
    }

    // The name stays, since the compiler and analyzers go by it. A hashed folder tells files of one name apart.
    string PathUnder(string folder, string sourcePath)
    {
        var pathInProject = Path.GetRelativePath(projectDirectory, sourcePath).Replace('\\', '/');
        return Path.Join(outputDirectory, folder, ContentHash.Of(pathInProject)[..12], Path.GetFileName(sourcePath));
    }

    // The compiler will not run the generator, so its warnings and errors have to come from here.
    static BuildReply DropRazorGenerator(BuildReply reply, SourceGenerators generators)
    {
        var razorProblems = generators
            .RazorDiagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)
            .Select(ProblemFactory.Of);
        return reply with
        {
            Problems = [.. reply.Problems, .. razorProblems],
            DroppedAnalyzers = [.. generators.RazorFiles],
        };
    }

    BuildReply AddAnalyzerConfigs(BuildReply reply, ExpansionResult result)
    {
        if (reply.Copies.Length == 0 && reply.AddedSources.Length == 0)
        {
            return reply;
        }

        var projectConfigs = result.Project.Generators.Configs;
        var editorConfig = files.AddText(".editorconfig", CopyConfig.EditorConfig(reply.Copies, projectConfigs));
        var removedNames = files.AddText("removed.globalconfig", CopyConfig.RemovedNamesConfig(result.RemovedNames));
        return reply with { AnalyzerConfigs = [editorConfig, removedNames] };
    }

    BuildReply AddResources(BuildReply reply, ExpansionResult result)
    {
        var resources = new List<NamedValue>();
        foreach (var (name, bytes) in result.Resources)
        {
            resources.Add(new(name, files.AddBytes(Path.Join("data", name), bytes)));
        }

        return reply with
        {
            Resources = [.. resources],
        };
    }

    BuildReply AddInputs(BuildReply reply, ExpansionResult result)
    {
        var inputs = result
            .Sites.SelectMany(site => site.Evaluation.Outcome.Inputs)
            .Where(input => input.Kind != InputKind.Collected)
            .Distinct()
            .ToList();

        // This list is for editors and dotnet watch.
        var watchedFiles = inputs
            .Except(result.Written)
            .Where(input => input.Kind is InputKind.File or InputKind.Attributes)
            .Select(input => input.Name)
            .Distinct()
            .Where(File.Exists);
        files.AddText("inputs.txt", string.Concat(watchedFiles.Select(path => path + "\n")));

        return reply with
        {
            Inputs = [.. inputs.Union(result.Written)],
        };
    }
}
