using Microsoft.Build.Framework;

namespace Comptime.Tasks;

/// <summary>The parameters in which the targets describe a compilation.</summary>
public abstract class CompilationTask : EngineTask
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

    /// <summary>
    /// The options of the program's runtime by name, each with a <c>Value</c>. An item with a <c>TemplatePath</c> names
    /// a file of further options.
    /// </summary>
    public ITaskItem[] RuntimeOptions { get; set; } = [];

    internal string ProjectDirectory => Path.GetDirectoryName(ProjectFile);

    /// <summary>A relative path starts at the project's folder, which need not be the current one.</summary>
    internal string FullPath(string path) => Path.GetFullPath(Path.Combine(ProjectDirectory, path));

    internal string FullPath(ITaskItem item) => FullPath(item.ItemSpec);
}
