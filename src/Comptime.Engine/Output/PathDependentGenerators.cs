using Comptime.Engine.Load;

namespace Comptime.Engine.Output;

/// <summary>A rewritten file of the user's, and the copy of it that the compiler gets.</summary>
/// <param name="Rewritten">The new code, still under the path of the original.</param>
/// <param name="Path">Where the copy is.</param>
/// <param name="Text">The copy's text.</param>
sealed record SourceCopy(SyntaxTree Rewritten, string Path, string Text);

/// <param name="Output">What the compiler should get in the place of some generators.</param>
/// <param name="Warnings">One for each generator that will see a copy's path all the same.</param>
sealed record GeneratorReplacement(List<GeneratorOutput> Output, List<Problem> Warnings);

/// <summary>
/// Finds the generators that would write other code for a copy than for the user's file, as Godot's does with a
/// script's path. They run here instead of in the compiler, on the rewritten code under the user's paths.
/// </summary>
sealed class PathDependentGenerators(
    WorkingCompilation project,
    List<SourceCopy> copies,
    CancellationToken cancellation
)
{
    readonly SourceGenerators generators = project.Generators;

    public GeneratorReplacement Find()
    {
        var replacement = new GeneratorReplacement([], []);
        if (copies.Count == 0 || generators.PathReaders.Count == 0)
        {
            return replacement;
        }

        var atUserPaths = project.WithoutGeneratedFiles();
        var atCopyPaths = WithCopies(atUserPaths);
        var forCopies = generators.RunOnly(generators.PathReaders, atCopyPaths, cancellation);

        // Most generators write what they wrote for the original files, which spares them another run.
        var changed = forCopies.Where(output => !output.IsSameIn(generators.Output));
        foreach (var assemblyPath in changed.Select(output => output.AssemblyPath).Distinct())
        {
            var wanted = generators.RunOnly([assemblyPath], atUserPaths, cancellation);
            var misled = forCopies.FindAll(output => output.AssemblyPath == assemblyPath && !output.IsSameIn(wanted));
            if (misled.Count == 0)
            {
                continue;
            }

            if (ObstacleToReplacing(assemblyPath, wanted, atCopyPaths) is { } obstacle)
            {
                replacement.Warnings.AddRange(misled.SelectMany(output => WarningsFor(output, obstacle)));
            }
            else
            {
                replacement.Output.AddRange(wanted);
            }
        }

        return replacement;
    }

    Compilation WithCopies(Compilation compilation)
    {
        foreach (var copy in copies)
        {
            var tree = SourceParser.Parse(copy.Text, copy.Path, project.ParseOptions);
            compilation = compilation.ReplaceSyntaxTree(copy.Rewritten, tree);
        }

        return compilation;
    }

    /// <returns>Why the compiler has to run the generators of a file itself, or null if it does not.</returns>
    string? ObstacleToReplacing(string assemblyPath, List<GeneratorOutput> wanted, Compilation atCopyPaths)
    {
        if (wanted.Exists(output => output.HasInterceptors))
        {
            return "its assembly also writes interceptors, which must name the copy";
        }

        // Generators do not see each other's output, but they do see what the compiler is given as source.
        generators.RunDeferred(cancellation);
        var withOutput = atCopyPaths.AddSyntaxTrees(wanted.SelectMany(output => output.Trees));
        var others = generators.RunWithout(assemblyPath, withOutput, cancellation);
        var changed = others.FindAll(output => !output.IsRazor && !output.IsSameIn(generators.Output));
        if (changed.Count == 0)
        {
            return null;
        }

        var changedAssemblies = changed.ConvertAll(output => output.AssemblyPath);
        var undisturbed = generators.RunOnly(changedAssemblies, atCopyPaths, cancellation);
        var disturbed = changed.Find(output => !output.IsSameIn(undisturbed));
        return disturbed is null ? null : $"the generator '{disturbed.Name}' would then write other code";
    }

    /// <summary>A warning at each file whose copy the output names, or else one for the project.</summary>
    IEnumerable<Problem> WarningsFor(GeneratorOutput output, string obstacle)
    {
        var message =
            $"The source generator '{output.Name}' goes by a file's path or line numbers, and sees those of "
            + $"Comptime's rewritten copy. Comptime cannot give it the original's, because {obstacle}. "
            + "Move the macros and their calls to a file that this generator does not use.";
        var code = string.Concat(output.Trees.Select(tree => tree.ToString()));
        return copies
            .Where(copy => code.Contains(Path.GetFileName(Path.GetDirectoryName(copy.Path))!))
            .Select(copy => copy.Rewritten.FilePath)
            .DefaultIfEmpty("")
            .Select(file => new Problem(DiagnosticCodes.GeneratorSeesCopy, message, file, IsWarning: true));
    }
}
