using Microsoft.Build.Framework;

namespace Comptime.Tasks;

/// <summary>
/// Turns the compiler's response files into items like those of the project, so that macros see the same switches and
/// files. What is missing or malformed is left out, for the compiler to report.
/// </summary>
public sealed class ReadResponseFiles : Microsoft.Build.Utilities.Task
{
    /// <summary>The metadata of a source that says which response file names it.</summary>
    internal const string NamedIn = "ComptimeResponseFile";

    readonly List<ResponseArgument> arguments = [];
    readonly List<string> inputs = [];

    /// <summary>Where relative paths start, in nested response files too.</summary>
    [Required]
    public string ProjectDirectory { get; set; } = "";

    /// <summary>The files that the project names.</summary>
    public ITaskItem[] ResponseFiles { get; set; } = [];

    /// <summary>Whether this is a design-time build, which must not fail. The next real build reports errors.</summary>
    public bool IsForEditor { get; set; }

    /// <summary>Whether the compiler writes a PDB: first as the project says, then as the response files do.</summary>
    [Output]
    public bool HasPdb { get; set; }

    /// <summary>All switches, in order.</summary>
    [Output]
    public ITaskItem[] Options { get; private set; } = [];

    /// <summary>The source files.</summary>
    [Output]
    public ITaskItem[] Sources { get; private set; } = [];

    /// <summary>The references.</summary>
    [Output]
    public ITaskItem[] References { get; private set; } = [];

    /// <summary>The embedded resources.</summary>
    [Output]
    public ITaskItem[] Resources { get; private set; } = [];

    /// <summary>The analyzers and generators.</summary>
    [Output]
    public ITaskItem[] Analyzers { get; private set; } = [];

    /// <summary>The analyzer configuration files.</summary>
    [Output]
    public ITaskItem[] AnalyzerConfigs { get; private set; } = [];

    /// <summary>The additional files.</summary>
    [Output]
    public ITaskItem[] AdditionalFiles { get; private set; } = [];

    /// <summary>The response files, nested ones too, and the files that they name.</summary>
    [Output]
    public ITaskItem[] Inputs { get; private set; } = [];

    /// <inheritdoc/>
    public override bool Execute()
    {
        try
        {
            foreach (var file in ResponseFiles)
            {
                Read(FullPath(file.ItemSpec), enclosingFiles: []);
            }

            SetOutputs();
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            var message = $"A response file cannot be read: {error.Message} Fix it, or change CompilerResponseFile.";
            LogError(ResponseFiles[0].ItemSpec, line: 0, message);
        }

        return !Log.HasLoggedErrors;
    }

    void Read(string file, string[] enclosingFiles)
    {
        inputs.Add(file);
        if (!File.Exists(file))
        {
            return;
        }

        string[] openFiles = [.. enclosingFiles, file];
        foreach (var argument in ResponseArgument.ReadAll(file))
        {
            if (argument.Text[0] != '@')
            {
                arguments.Add(argument);
                continue;
            }

            var nested = FullPath(ResponseArgument.Unquote(argument.Text.Substring(1)));
            if (openFiles.Contains(nested))
            {
                LogError(file, argument.Line, $"'{argument.Text}' makes a response file include itself. Remove it.");
                continue;
            }

            Read(nested, openFiles);
        }
    }

    void SetOutputs()
    {
        var switches = arguments.FindAll(argument => argument.SwitchName.Length > 0);
        Options = [.. switches.Select(found => TaskItems.ForProperty(CompilerSwitches.Verbatim, found.Text))];
        Sources = ListSources();
        References = ListReferences();
        Resources = ListResources();
        Analyzers = ListFiles("A", "ANALYZER");
        AnalyzerConfigs = ListFiles("ANALYZERCONFIG");
        AdditionalFiles = ListFiles("ADDITIONALFILE");
        foreach (var argument in Switches("DEBUG", "DEBUG+", "DEBUG-"))
        {
            HasPdb = argument.SwitchName != "DEBUG-";
        }

        Inputs = [.. inputs.Select(TaskItems.ForFile), .. ListFiles("RULESET", "KEYFILE")];
    }

    ITaskItem[] ListSources()
    {
        var sources = new List<ITaskItem>();
        foreach (var argument in Switches("", "RECURSE"))
        {
            var isRecursive = argument.SwitchName.Length > 0;
            var pattern = ResponseArgument.Unquote(isRecursive ? argument.Value : argument.Text);
            foreach (var file in Find(pattern, isRecursive))
            {
                sources.Add(TaskItems.ForFile(file).With(NamedIn, argument.File));
            }
        }

        return [.. sources];
    }

    ITaskItem[] ListReferences()
    {
        var folders = Switches("LIB").SelectMany(argument => ResponseArgument.SplitList(argument.Value)).ToList();
        var references = new List<ITaskItem>();
        foreach (var argument in Switches("R", "REFERENCE", "L", "LINK"))
        {
            var aliasAndPaths = argument.Value.Split(['='], count: 2);
            var hasAlias = aliasAndPaths.Length == 2 && aliasAndPaths[0].All(IsPartOfAlias);
            var embedsTypes = argument.SwitchName is "L" or "LINK";
            foreach (var name in ResponseArgument.SplitList(hasAlias ? aliasAndPaths[1] : argument.Value))
            {
                var candidates = folders.Select(folder => Path.Combine(folder, name)).Prepend(name);
                if (candidates.SelectMany(path => Find(path)).FirstOrDefault() is { } file)
                {
                    var reference = TaskItems.ForFile(file).With("Aliases", hasAlias ? aliasAndPaths[0] : "");
                    references.Add(reference.With("EmbedInteropTypes", embedsTypes.ToString()));
                }
            }
        }

        return [.. references];
    }

    ITaskItem[] ListResources()
    {
        var resources = new List<ITaskItem>();
        foreach (var argument in Switches("RES", "RESOURCE"))
        {
            var pathAndName = ResponseArgument.SplitList(argument.Value);
            foreach (var file in pathAndName.Take(1).SelectMany(path => Find(path)))
            {
                var name = pathAndName.ElementAtOrDefault(1) ?? Path.GetFileName(file);
                resources.Add(TaskItems.ForResource(new NamedValue(name, file)));
            }
        }

        return [.. resources];
    }

    ITaskItem[] ListFiles(params string[] switchNames)
    {
        var patterns = Switches(switchNames).SelectMany(argument => ResponseArgument.SplitList(argument.Value));
        return [.. patterns.SelectMany(pattern => Find(pattern)).Select(TaskItems.ForFile)];
    }

    /// <summary>Finds the files of a path whose last part may have wildcards, and notes them as inputs.</summary>
    string[] Find(string pattern, bool isRecursive = false)
    {
        var folder = FullPath(Path.GetDirectoryName(pattern) ?? "");
        var name = Path.GetFileName(pattern);
        if (name.Length == 0 || !Directory.Exists(folder))
        {
            return [];
        }

        var depth = isRecursive ? SearchOption.AllDirectories : SearchOption.TopDirectoryOnly;
        var files = Directory.GetFiles(folder, name, depth);
        Array.Sort(files, StringComparer.Ordinal);
        inputs.AddRange(files);
        return files;
    }

    List<ResponseArgument> Switches(params string[] names) =>
        arguments.FindAll(argument => names.Contains(argument.SwitchName));

    static bool IsPartOfAlias(char character) => char.IsLetterOrDigit(character) || character == '_';

    string FullPath(string path) => Path.GetFullPath(Path.Combine(ProjectDirectory, path));

    void LogError(string file, int line, string message)
    {
        if (!IsForEditor)
        {
            Log.LogError(null, DiagnosticCodes.BadSetting, null, file, line, 0, 0, 0, "{0}", message);
        }
    }
}
