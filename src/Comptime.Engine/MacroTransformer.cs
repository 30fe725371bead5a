using Comptime.Engine.Evaluate;
using Comptime.Engine.Load;
using Comptime.Engine.Output;

namespace Comptime.Engine;

/// <summary>
/// Runs the macros of one C# file, with the pipeline and the sandbox of a build, but without MSBuild.
/// </summary>
public sealed class MacroTransformer
{
    readonly Pipeline pipeline = new(SandboxPool.Empty);

    /// <summary>
    /// Replaces each macro call with its value. The file may use the framework, with the implicit usings of a console
    /// project.
    /// </summary>
    /// <param name="source">The text of the file.</param>
    /// <param name="path">
    /// Where it is. The file need not exist, but its folder must: macros run there, and relative paths start there.
    /// </param>
    /// <param name="cancellationToken">Ends the work, and any macro that is running.</param>
    public Task<TransformResult> TransformAsync(
        string source,
        string path,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(source);
        var file = new LooseFile(Path.GetFullPath(path), source);
        return Task.Run(() => Transform(file, cancellationToken), cancellationToken);
    }

    TransformResult Transform(LooseFile file, CancellationToken cancellation)
    {
        try
        {
            var result = pipeline.Expand(file, _ => { }, cancellation);
            if (!result.Succeeded)
            {
                return new("", result.Problems);
            }

            return new(SingleFileOutput.Of(result.Project, file.Path), result.Problems);
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            return new("", [Pipeline.Fault(error) with { File = file.Path }]);
        }
    }
}
