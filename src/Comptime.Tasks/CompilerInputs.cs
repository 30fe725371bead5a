using Microsoft.Build.Framework;

namespace Comptime.Tasks;

/// <summary>What the targets know of a compilation, and how that becomes a request.</summary>
public abstract class CompilerInputs : EngineTask
{
    /// <summary>The full path of the project file.</summary>
    [Required]
    public string ProjectFile { get; set; } = "";

    /// <summary>The folder for all that Comptime writes.</summary>
    [Required]
    public string OutputDirectory { get; set; } = "";

    /// <summary>The solution's folder, if one is being built.</summary>
    public string SolutionDirectory { get; set; } = "";

    /// <summary>Where the command-line tool wants its report.</summary>
    public string ReportPath { get; set; } = "";

    /// <summary>The compiler's switches by name, each with a <c>Value</c>.</summary>
    public ITaskItem[] Options { get; set; } = [];

    /// <summary>Comptime's settings by name, each with a <c>Value</c>.</summary>
    public ITaskItem[] Settings { get; set; } = [];

    /// <summary>The properties that macros may see, each with a <c>Value</c>.</summary>
    public ITaskItem[] Properties { get; set; } = [];

    /// <summary>The item types that macros may see.</summary>
    public ITaskItem[] ItemTypes { get; set; } = [];

    /// <summary>The items of those types, each with its <c>ComptimeItemType</c>.</summary>
    public ITaskItem[] Items { get; set; } = [];

    /// <summary>What macros may read besides the project.</summary>
    public ITaskItem[] ReadPaths { get; set; } = [];

    /// <summary>What macros may write.</summary>
    public ITaskItem[] WritePaths { get; set; } = [];

    /// <summary>The compiler's source files.</summary>
    public ITaskItem[] Sources { get; set; } = [];

    /// <summary>The compiler's references.</summary>
    public ITaskItem[] References { get; set; } = [];

    /// <summary>The compiler's analyzers and generators.</summary>
    public ITaskItem[] Analyzers { get; set; } = [];

    /// <summary>The compiler's <c>.editorconfig</c> and global configuration files.</summary>
    public ITaskItem[] AnalyzerConfigs { get; set; } = [];

    /// <summary>The compiler's additional files.</summary>
    public ITaskItem[] AdditionalFiles { get; set; } = [];

    /// <summary>The embedded resources, translated ones too.</summary>
    public ITaskItem[] Resources { get; set; } = [];

    /// <summary>The assemblies and native libraries that the program would run with.</summary>
    public ITaskItem[] RuntimeFiles { get; set; } = [];

    private protected BuildRequest ToRequest(Protocol.ComptimeSettings settings)
    {
        // In a package that has both, the file to run must come before the one to compile against.
        var references = References.Select(item => (Item: item, Framework: FrameworkOf(item))).ToList();
        var unpackaged = references
            .Where(reference => reference.Framework.Length == 0)
            .Select(reference =>
                reference.Item.GetMetadata("OriginalPath") is { Length: > 0 } path ? path : reference.Item.ItemSpec
            );
        var values = new BuildValues(
            ChildProcess.CurrentEnvironment(),
            [.. Properties.Select(property => new NamedValue(property.ItemSpec, property.GetMetadata("Value")))],
            [.. ItemTypes.Select(type => type.ItemSpec)],
            [.. Items.Select(item => new NamedValue(item.GetMetadata("ComptimeItemType"), item.ItemSpec))]
        );
        var compilation = new CompilationInputs
        {
            ProjectDirectory = Path.GetDirectoryName(ProjectFile),
            Options = [.. Options.Select(Switch).OfType<string>()],
            Sources = FullPaths(Sources),
            References =
            [
                .. references.Select(reference => new CompilerReference(
                    FullPath(reference.Item),
                    reference.Item.GetMetadata("Aliases"),
                    reference.Framework,
                    IsTrue(reference.Item.GetMetadata("EmbedInteropTypes"))
                )),
            ],
            Analyzers = FullPaths(Analyzers),
            AnalyzerConfigs = FullPaths(AnalyzerConfigs),
            AdditionalFiles = FullPaths(AdditionalFiles),
            Resources =
            [
                .. Resources.Select(item => new ResourceFile(
                    item.GetMetadata("LogicalName") is { Length: > 0 } name ? name : Path.GetFileName(item.ItemSpec),
                    FullPath(item),
                    IsTrue(item.GetMetadata("WithCulture")) ? item.GetMetadata("Culture") : ""
                )),
            ],
        };
        var environment = new MacroEnvironment
        {
            DotnetPath = DotnetPath,
            Values = values,
            SolutionDirectory = SolutionDirectory.StartsWith("*", StringComparison.Ordinal) ? "" : SolutionDirectory,
            TimeZone = TimeZoneInfo.Local.Id,
            RuntimeFiles =
            [
                .. RuntimeFiles.Select(item => new NamedValue(item.GetMetadata("RuntimeIdentifier"), FullPath(item))),
                .. unpackaged.Select(path => new NamedValue("", FullPath(path))),
            ],
        };
        var report = ReportPath.Length > 0 ? new ReportRequest(ReportPath) : null;
        return new(compilation, environment, settings, FullPath(OutputDirectory).TrimEnd('/', '\\'), report);
    }

    private protected string FullPath(ITaskItem item) => FullPath(item.ItemSpec);

    private protected string FullPath(string path) =>
        Path.GetFullPath(Path.Combine(Path.GetDirectoryName(ProjectFile), path));

    string[] FullPaths(ITaskItem[] items) => Array.ConvertAll(items, FullPath);

    static string? Switch(ITaskItem option) =>
        option.GetMetadata("Value").Trim() switch
        {
            "" => null,
            var value when option.ItemSpec is "unsafe" or "checked" or "publicsign" or "delaysign" => IsTrue(value)
                ? "/" + option.ItemSpec
                : null,
            var value when option.ItemSpec is "define" or "features" or "nowarn" =>
                $"/{option.ItemSpec}:{string.Join(",", value.Split([';', ',', ' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries))}",
            var value =>
                $"/{option.ItemSpec}:{(option.ItemSpec is "out" or "doc" or "keyfile" or "pathmap" ? $"\"{value}\"" : value)}",
        };

    static string FrameworkOf(ITaskItem reference) =>
        reference.GetMetadata("FrameworkReferenceName") is { Length: > 0 } name ? name
        : reference.GetMetadata("NuGetPackageId") is "NETStandard.Library" or "Microsoft.NETCore.App"
            ? reference.GetMetadata("NuGetPackageId")
        : IsTrue(reference.GetMetadata("FrameworkFile")) || reference.ItemSpec.Contains(".NETFramework")
            ? ".NETFramework"
        : "";

    static bool IsTrue(string value) => value.Equals("true", StringComparison.OrdinalIgnoreCase);
}
