using Microsoft.Build.Framework;

namespace Comptime.Tasks;

/// <summary>Spares a design-time build all further work if no macro can declare anything in the project.</summary>
public sealed class FindDeclaringMacros : Microsoft.Build.Utilities.Task
{
    /// <summary>The compiler's source files.</summary>
    public ITaskItem[] Sources { get; set; } = [];

    /// <summary>The compiler's additional files.</summary>
    public ITaskItem[] AdditionalFiles { get; set; } = [];

    /// <summary>The compiler's references.</summary>
    public ITaskItem[] References { get; set; } = [];

    /// <summary>The source files of the referenced projects that use Comptime and have not been built.</summary>
    public ITaskItem[] UnbuiltSources { get; set; } = [];

    /// <summary>Whether the project may have a source macro, a constant or an attached macro.</summary>
    [Output]
    public bool MayDeclare { get; private set; }

    /// <inheritdoc/>
    public override bool Execute()
    {
        var ownFiles = FullPaths(Sources).Concat(FullPaths(AdditionalFiles).Where(MacroScan.IsRazor));
        var libraries = References.Where(reference => RequestBuilder.FrameworkOf(reference).Length == 0);
        try
        {
            MayDeclare =
                ownFiles.Any(MacroScan.MayHoldDeclaringMacro)
                || FullPaths(UnbuiltSources).Any(MacroScan.MayHoldAttachedMacro)
                || FullPaths(libraries).Any(MacroScan.MayExportAttachedMacro);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A file that cannot be read just now may hold a macro.
            MayDeclare = true;
        }

        return true;
    }

    static IEnumerable<string> FullPaths(IEnumerable<ITaskItem> items) =>
        items.Select(item => item.GetMetadata("FullPath"));
}
