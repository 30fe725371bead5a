using Microsoft.Build.Framework;

namespace Comptime.Tasks;

/// <summary>
/// An editor takes a referenced project as source, but macros need its assembly. Where no build has made one yet, they
/// get a <see cref="StandInAssembly"/>.
/// </summary>
sealed class UnbuiltReferences(RunMacros task, Action<Problem> warn, CancellationToken cancellation)
{
    const string ProjectMetadata = "MSBuildSourceProjectFile";

    /// <summary>By the path of the missing assembly. Null if there is no stand-in.</summary>
    readonly Dictionary<string, string?> standIns = [];

    /// <returns>The task's references, of which each missing one is replaced or left out.</returns>
    public ITaskItem[] Replace()
    {
        var references = new List<ITaskItem>();
        foreach (var reference in task.References)
        {
            var path = task.FullPath(reference);
            if (File.Exists(path))
            {
                references.Add(reference);
            }
            else if (FindStandIn(path) is { } standIn)
            {
                references.Add(TaskItems.ForFile(standIn).With("Aliases", reference.GetMetadata("Aliases")));
            }
        }

        return [.. references];
    }

    string? FindStandIn(string missingPath)
    {
        if (standIns.TryGetValue(missingPath, out var known))
        {
            return known;
        }

        // Ends the recursion if projects refer to each other.
        standIns.Add(missingPath, null);
        var standIn = Compile(missingPath);
        standIns[missingPath] = standIn;
        return standIn;
    }

    string? Compile(string missingPath)
    {
        var reference = Array.Find(task.References, item => task.FullPath(item) == missingPath);
        var project = reference?.GetMetadata(ProjectMetadata) ?? "";
        var arguments = task
            .UnbuiltProjectArguments.Where(argument => argument.GetMetadata(ProjectMetadata) == project)
            .Select(argument => new ResponseArgument(argument.ItemSpec, project, Line: 0))
            .ToList();
        if (!arguments.Exists(argument => argument.SwitchName == "OUT"))
        {
            WarnOf(missingPath, "it has not been built");
            return null;
        }

        var standIn = new StandInAssembly(Path.GetDirectoryName(project), arguments, FindStandIn);
        if (standIn.Update(task, cancellation) is { } failure)
        {
            WarnOf(missingPath, $"it has not been built, and does not compile: {failure.TrimEnd('.')}");
        }

        // One from before the project broke is better than none.
        return File.Exists(standIn.AssemblyPath) ? standIn.AssemblyPath : null;
    }

    void WarnOf(string missingPath, string reason)
    {
        var message =
            $"The editor may lack what macros declare with the help of '{Path.GetFileName(missingPath)}', because "
            + $"{reason}. Build it, and reload this project.";
        warn(new Problem(DiagnosticCodes.EngineFailed, message));
    }
}
