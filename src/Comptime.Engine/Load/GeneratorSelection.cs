namespace Comptime.Engine.Load;

/// <summary>Leaves out the analyzer files that would generate nothing, since loading them takes time.</summary>
static class GeneratorSelection
{
    public static readonly HashSet<string> InteropAttributes = WithAndWithoutSuffix([
        "LibraryImport",
        "GeneratedComInterface",
        "GeneratedComClass",
        "JSImport",
        "JSExport",
    ]);

    public static readonly HashSet<string> JsonAttributes = WithAndWithoutSuffix(["JsonSerializable"]);

    /// <summary>
    /// The attributes without which the runtime's own generators write nothing. Loading those generators takes longer
    /// than all else in a small build.
    /// </summary>
    static readonly HashSet<string> RuntimeGeneratorAttributes =
    [
        .. WithAndWithoutSuffix(["GeneratedRegex"]),
        .. JsonAttributes,
        .. InteropAttributes,
    ];

    /// <summary>They come with the runtime and ASP.NET Core, and under the same names in packages.</summary>
    static readonly HashSet<string> FilesWithKnownOutput =
    [
        "Microsoft.Extensions.Logging.Generators.dll",
        "Microsoft.Extensions.Options.SourceGeneration.dll",
        "Microsoft.Extensions.Validation.ValidationsGenerator.dll",
        "Microsoft.Interop.ComInterfaceGenerator.dll",
        "Microsoft.Interop.JavaScript.JSImportGenerator.dll",
        "Microsoft.Interop.LibraryImportGenerator.dll",
        "System.Text.Json.SourceGeneration.dll",
        "System.Text.RegularExpressions.Generator.dll",
    ];

    /// <param name="analyzerPaths">The project's analyzer files, which is where generators are.</param>
    /// <param name="trees">The project's sources.</param>
    public static string[] FilesToLoad(string[] analyzerPaths, List<SyntaxTree> trees)
    {
        var files = analyzerPaths.Where(path => File.Exists(path) && !IsKnownToHaveNoGenerator(path));
        if (!trees.Exists(UsesRuntimeGenerators))
        {
            files = files.Where(path => !IsUnderFolder(path, "Microsoft.NETCore.App.Ref"));
        }

        return [.. files];
    }

    /// <summary>
    /// Whether a file's generators can wait until a macro needs them. Any other generator may write anything, a better
    /// overload for one, and only running it shows that.
    /// </summary>
    public static bool CanBeDeferred(string path) => FilesWithKnownOutput.Contains(Path.GetFileName(path));

    public static bool UsesRuntimeGenerators(SyntaxTree tree) =>
        IdentifierIndex.HasAny(tree, RuntimeGeneratorAttributes);

    /// <summary>The files whose generators might go by a source file's path, themselves or through a library.</summary>
    /// <param name="generatorPaths">The files that hold generators.</param>
    /// <param name="analyzerPaths">Those, and the files that they depend on.</param>
    public static string[] PathReadersAmong(IEnumerable<string> generatorPaths, string[] analyzerPaths)
    {
        var filesByFolder = analyzerPaths.ToLookup(Path.GetDirectoryName);
        var readers = generatorPaths
            .Distinct()
            .Where(path => !IsKnownToIgnorePaths(path))
            .Where(path => filesByFolder[Path.GetDirectoryName(path)].Any(GeneratorAssembly.AsksForSourcePaths));
        return [.. readers];
    }

    // These ask for a C# file's path only to place their diagnostics and interceptors.
    static bool IsKnownToIgnorePaths(string path) =>
        CanBeDeferred(path)
        || IsUnderFolder(path, "Microsoft.NETCore.App.Ref")
        || IsUnderFolder(path, "Microsoft.AspNetCore.App.Ref")
        || Path.GetFileName(path) == "Microsoft.CodeAnalysis.Razor.Compiler.dll";

    static bool IsKnownToHaveNoGenerator(string path) =>
        IsUnderFolder(path, "Microsoft.NET.Sdk")
        || Path.GetFileName(path) is "Comptime.Analyzers.dll" or "Comptime.CodeFixes.dll" or "Comptime.Model.dll";

    static bool IsUnderFolder(string path, string folderName) =>
        path.Split('/', '\\').Contains(folderName, StringComparer.OrdinalIgnoreCase);

    static HashSet<string> WithAndWithoutSuffix(string[] names) =>
        [.. names, .. names.Select(name => name + "Attribute")];
}
