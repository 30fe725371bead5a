using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite.Attach;

/// <summary>Finds the errors in files that hold written code. Those that have passed before are not bound.</summary>
/// <remarks>That saves about 1.7 s for 500 classes with 8 written properties each.</remarks>
/// <param name="project">The project, which must not change while this object is in use.</param>
sealed class FileBinder(WorkingCompilation project)
{
    /// <summary>
    /// To bind one file, Roslyn visits all types. So if more than one in this many is due, all are bound at once.
    /// </summary>
    const int ShareForWholeProject = 3;

    List<Diagnostic>? errorsInProject;

    /// <returns>The errors, file by file and in source order.</returns>
    public List<Diagnostic> ErrorsIn(IEnumerable<string> paths)
    {
        var passed = project.WrittenFiles.Passed;
        passed.ForgetThoseAffectedBy(project.Compilation);
        var due = paths.Where(path => !passed.Contains(path)).Select(project.TreeAt).ToList();
        var conflicts = due.SelectMany(tree => BaseClassConflicts.In(project.Compilation.GetSemanticModel(tree)));
        var errorsByTree = Bind(due).Concat(conflicts).ToLookup(error => error.Location.SourceTree);
        passed.Add(due.FindAll(tree => !errorsByTree.Contains(tree)));
        return [.. due.SelectMany(tree => errorsByTree[tree].OrderBy(error => error.Location.SourceSpan.Start))];
    }

    List<Diagnostic> Bind(List<SyntaxTree> trees)
    {
        var compilation = project.Compilation;
        var areFew = trees.Count * ShareForWholeProject <= compilation.SyntaxTrees.Length;
        if (errorsInProject is null && areFew && !PartialAccessorProbe.FindsErrors(compilation, trees))
        {
            return [.. trees.AsParallel().SelectMany(ErrorsInOne)];
        }

        return errorsInProject ??= [.. compilation.GetDiagnostics().Where(ProblemFactory.IsRefusedByCompiler)];
    }

    IEnumerable<Diagnostic> ErrorsInOne(SyntaxTree tree) =>
        project.Compilation.GetSemanticModel(tree).GetDiagnostics().Where(ProblemFactory.IsRefusedByCompiler);
}
