namespace Comptime.Engine.Load;

/// <summary>Leaves out the analyzer files that would generate nothing, since loading them takes time.</summary>
static class GeneratorSelection
{
    /// <summary>
    /// The attributes without which the runtime's own generators write nothing. Loading those generators takes longer
    /// than all else in a small build.
    /// </summary>
    static readonly HashSet<string> RuntimeGeneratorAttributes = WithAndWithoutSuffix([
        "GeneratedRegex",
        "JsonSerializable",
        "LibraryImport",
        "GeneratedComInterface",
        "GeneratedComClass",
        "JSImport",
        "JSExport",
    ]);

    /// <param name="analyzerPaths">The project's analyzer files, which is where generators are.</param>
    /// <param name="trees">The project's sources.</param>
    public static string[] FilesToLoad(string[] analyzerPaths, List<SyntaxTree> trees)
    {
        var files = analyzerPaths.Where(path => File.Exists(path) && !IsKnownToHaveNoGenerator(path));
        var usesRuntimeGenerators = trees.Exists(tree => IdentifierIndex.HasAny(tree, RuntimeGeneratorAttributes));
        if (!usesRuntimeGenerators)
        {
            files = files.Where(path => !IsUnderFolder(path, "Microsoft.NETCore.App.Ref"));
        }

        return [.. files];
    }

    static bool IsKnownToHaveNoGenerator(string path) =>
        IsUnderFolder(path, "Microsoft.NET.Sdk")
        || Path.GetFileName(path) is "Comptime.Analyzers.dll" or "Comptime.CodeFixes.dll" or "Comptime.Model.dll";

    static bool IsUnderFolder(string path, string folderName) =>
        path.Split('/', '\\').Contains(folderName, StringComparer.OrdinalIgnoreCase);

    static HashSet<string> WithAndWithoutSuffix(string[] names) =>
        [.. names, .. names.Select(name => name + "Attribute")];
}
