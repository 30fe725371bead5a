using System.Text;
using Comptime.Engine.Discover;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Load;
using Comptime.Engine.Rounds;
using Comptime.Engine.Text;

namespace Comptime.Engine.Output;

/// <summary>Decides which files the compiler will get, has them written, and lists them in a reply.</summary>
sealed class OutputFolder(string outputDirectory, string projectDirectory, bool keepsMacros)
{
    readonly OutputFiles files = new(outputDirectory);

    public BuildReply Write(ExpansionResult result, CancellationToken cancellation)
    {
        if (!result.Succeeded)
        {
            return new() { Problems = [.. result.Problems] };
        }

        var reply = new BuildReply
        {
            Problems = [.. result.Problems],
            Freshness = SiteResult.ShortestFreshness(result.Sites),
            Summary = Summarize(result),
        };
        var copies = AddCopies(result.Project);
        reply = AddSources(reply, result.Project, copies);
        reply = ReplacePathDependentGenerators(reply, new(result.Project, copies, cancellation));
        reply = AddAnalyzerConfigs(reply, result);
        reply = AddResources(reply, result);
        reply = AddInputs(reply, result);

        var paths = files.WriteToDisk(CompileStamp.Of(result, reply, keepsMacros));
        return reply with { Files = paths, UnembeddableSources = files.FindUnembeddable() };
    }

    string Summarize(ExpansionResult result)
    {
        var count = result.Sites.Count(site => site.Site is CallSite);
        var noun = count == 1 ? "call" : "calls";
        return $"Comptime replaced {count} {noun}; the rewritten copies are in {outputDirectory}";
    }

    List<SourceCopy> AddCopies(WorkingCompilation project)
    {
        var copies = new List<SourceCopy>();
        foreach (var (file, tree) in project.Files)
        {
            if (file.Origin == FileOrigin.User && tree != file.Original)
            {
                copies.Add(AddCopy(file.Original, tree));
            }
        }

        return copies;
    }

    BuildReply AddSources(BuildReply reply, WorkingCompilation project, List<SourceCopy> copies)
    {
        // Once any of Razor's output is rewritten, the compiler gets all of it from here, in the generator's place.
        var replacesRazor = project.Files.Any(entry => entry.File.Origin == FileOrigin.Razor && entry.IsRewritten);
        reply = reply with
        {
            Copies = [.. copies.Select(copy => new NamedValue(copy.Rewritten.FilePath, copy.Path))],
            AddedSources = AddGeneratedSources(project, replacesRazor),
        };
        if (!replacesRazor)
        {
            return reply;
        }

        return DropGenerators(reply, [.. project.Generators.Output.Where(output => output.IsRazor)]);
    }

    BuildReply ReplacePathDependentGenerators(BuildReply reply, PathDependentGenerators generators)
    {
        var (outputs, warnings) = generators.Find();
        var sources = new List<string>();
        foreach (var tree in outputs.SelectMany(output => output.Trees))
        {
            sources.Add(files.AddSource(PathUnder("generated", tree.FilePath), tree));
        }

        reply = reply with
        {
            AddedSources = [.. reply.AddedSources, .. sources],
            Problems = [.. reply.Problems, .. warnings],
        };
        return DropGenerators(reply, outputs);
    }

    string[] AddGeneratedSources(WorkingCompilation project, bool replacesRazor)
    {
        var paths = new List<string>();
        foreach (var (file, tree) in project.Files)
        {
            switch (file.Origin)
            {
                case FileOrigin.Literals:
                    paths.Add(files.AddSource(tree.FilePath, tree));
                    break;
                case FileOrigin.Macro:
                    paths.Add(AddMacroOutput(file.Original, tree));
                    break;
                case FileOrigin.Razor when replacesRazor:
                    paths.Add(files.AddSource(PathUnder("razor", tree.FilePath), tree));
                    break;
            }
        }

        return [.. paths];
    }

    /// <summary>
    /// A debugger gets the file as its macro wrote it. If it holds macros itself, the compiler gets a copy.
    /// </summary>
    /// <returns>The path for the compiler.</returns>
    string AddMacroOutput(SyntaxTree original, SyntaxTree rewritten)
    {
        var path = files.AddSource(rewritten.FilePath, original);
        if (rewritten == original)
        {
            return path;
        }

        // The copy's lines and checksum must be those of the file on disk.
        var shield = EditorShield.For(original);
        var onDisk = SourceText.From(shield.Around(original.ToString()), Encoding.UTF8, SourceHashAlgorithm.Sha256);
        return AddCopy(CSharpSyntaxTree.ParseText(onDisk, path: path), rewritten, shield.LinesAbove).Path;
    }

    SourceCopy AddCopy(SyntaxTree original, SyntaxTree rewritten, int linesAbove = 0)
    {
        var path = PathUnder("src", original.FilePath);
        var text = EditorShield.For(rewritten).Around(new LineDirectives(original, path, linesAbove).AddTo(rewritten));
        return new(rewritten, files.AddText(path, text), text);
    }

    // The name stays, since the compiler and analyzers go by it. A hashed folder tells files of one name apart.
    string PathUnder(string folder, string sourcePath)
    {
        var pathInProject = Path.GetRelativePath(projectDirectory, sourcePath).Replace('\\', '/');
        return Path.Join(outputDirectory, folder, ContentHash.Of(pathInProject)[..12], Path.GetFileName(sourcePath));
    }

    // The compiler will not run these generators, so their warnings and errors have to come from here.
    BuildReply DropGenerators(BuildReply reply, List<GeneratorOutput> outputs)
    {
        var problems = outputs
            .SelectMany(output => output.Diagnostics)
            .Where(diagnostic => diagnostic is { Severity: >= DiagnosticSeverity.Warning, IsSuppressed: false })
            .Select(ProblemFactory.Of);
        var assemblyPaths = outputs.Select(output => output.AssemblyPath).Distinct().ToList();
        return reply with
        {
            Problems = [.. reply.Problems, .. problems],
            DroppedAnalyzers = [.. reply.DroppedAnalyzers, .. assemblyPaths],
            AddedAnalyzers = [.. reply.AddedAnalyzers, .. assemblyPaths.Select(AddWithoutGenerators)],
        };
    }

    // The compiler's server never loads one path twice, so each version of a file gets a folder of its own.
    string AddWithoutGenerators(string assemblyPath)
    {
        var version = ContentHash.Of(assemblyPath + Disk.StampOf(assemblyPath))[..12];
        var path = Path.Join("analyzers", version, Path.GetFileName(assemblyPath));
        return files.AddBytes(path, GeneratorAssembly.WithoutGenerators(assemblyPath));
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
