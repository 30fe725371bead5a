using Microsoft.Build.Framework;

namespace Comptime.Tasks;

/// <summary>Turns a task's parameters into the request that the engine gets.</summary>
sealed class RequestBuilder(CompilationTask task)
{
    static readonly string[] SharedFrameworks =
    [
        "Microsoft.NETCore.App",
        "Microsoft.AspNetCore.App",
        "Microsoft.WindowsDesktop.App",
    ];

    public BuildRequest Build(ComptimeSettings settings)
    {
        var compilation = DescribeCompilation();
        var environment = DescribeEnvironment(compilation.References);
        var outputDirectory = task.FullPath(task.OutputDirectory).TrimEnd('/', '\\');
        return new BuildRequest(compilation, environment, settings, outputDirectory, DescribeReport());
    }

    CompilationInputs DescribeCompilation() =>
        new()
        {
            ProjectDirectory = task.ProjectDirectory,
            Options = CompilerSwitches.From(task.Options),
            Sources = FullPaths(task.Sources),
            References = Array.ConvertAll(task.References, DescribeReference),
            Analyzers = FullPaths(task.Analyzers),
            AnalyzerConfigs = FullPaths(task.AnalyzerConfigs),
            AdditionalFiles = FullPaths(task.AdditionalFiles),
            Resources = Array.ConvertAll(task.Resources, DescribeResource),
        };

    CompilerReference DescribeReference(ITaskItem reference) =>
        new(
            task.FullPath(reference),
            reference.GetMetadata("Aliases"),
            FrameworkOf(reference),
            reference.IsTrue("EmbedInteropTypes")
        );

    /// <returns>The framework that a reference is part of, or empty text if it is a package's or a project's.</returns>
    public static string FrameworkOf(ITaskItem reference)
    {
        var framework = reference.GetMetadata("FrameworkReferenceName");
        if (framework.Length > 0)
        {
            return framework;
        }

        // Older frameworks come as packages.
        var package = reference.GetMetadata("NuGetPackageId");
        if (package is "NETStandard.Library" or "Microsoft.NETCore.App")
        {
            return package;
        }

        if (reference.IsTrue("FrameworkFile") || reference.ItemSpec.Contains(".NETFramework"))
        {
            return ".NETFramework";
        }

        return FrameworkOfPack(reference.ItemSpec);
    }

    // The temporary project in which WPF compiles XAML gets its references as bare paths.
    static string FrameworkOfPack(string path)
    {
        var portablePath = path.Replace('\\', '/');
        foreach (var framework in SharedFrameworks)
        {
            // A pack that the SDK lacks comes from NuGet's cache, whose folders are in lower case.
            if (portablePath.IndexOf($"/{framework}.Ref/", StringComparison.OrdinalIgnoreCase) >= 0)
            {
                return framework;
            }
        }

        return "";
    }

    ResourceFile DescribeResource(ITaskItem resource)
    {
        var name = resource.MetadataOr("LogicalName", Path.GetFileName(resource.ItemSpec));
        var culture = resource.IsTrue("WithCulture") ? resource.GetMetadata("Culture") : "";
        return new ResourceFile(name, task.FullPath(resource), culture);
    }

    MacroEnvironment DescribeEnvironment(CompilerReference[] references)
    {
        // When a project is built alone, MSBuild gives its solution's folder as '*Undefined*'.
        var isBuiltAlone = task.SolutionDirectory.StartsWith("*", StringComparison.Ordinal);
        return new MacroEnvironment
        {
            DotnetPath = task.DotnetPath,
            Values = DescribeValues(),
            SolutionDirectory = isBuiltAlone ? "" : task.SolutionDirectory,
            TimeZone = TimeZoneInfo.Local.Id,
            RuntimeFiles = ListRuntimeFiles(references),
            RuntimeOptions = ListRuntimeOptions(),
            RuntimeTemplate = ReadRuntimeTemplate(),
        };
    }

    NamedValue[] ListRuntimeOptions()
    {
        var options = Array.FindAll(task.RuntimeOptions, option => TemplatePathOf(option).Length == 0);
        return Array.ConvertAll(options, option => new NamedValue(option.ItemSpec, option.Value()));
    }

    NamedValue? ReadRuntimeTemplate()
    {
        var template = Array.Find(task.RuntimeOptions, option => TemplatePathOf(option).Length > 0);
        if (template is null)
        {
            return null;
        }

        var path = task.FullPath(TemplatePathOf(template));
        return new NamedValue(path, File.ReadAllText(path));
    }

    static string TemplatePathOf(ITaskItem option) => option.GetMetadata("TemplatePath");

    BuildValues DescribeValues()
    {
        var properties = Array.ConvertAll(task.Properties, item => new NamedValue(item.ItemSpec, item.Value()));
        var itemTypes = Array.ConvertAll(task.ItemTypes, item => item.ItemSpec);
        var items = Array.ConvertAll(task.Items, item => new NamedValue(TypeOf(item), item.ItemSpec));
        return new BuildValues(ChildProcess.CurrentEnvironment(), properties, itemTypes, items);
    }

    static string TypeOf(ITaskItem item) => item.GetMetadata("ComptimeItemType");

    /// <param name="references">The description of each of the task's references, in the same order.</param>
    NamedValue[] ListRuntimeFiles(CompilerReference[] references)
    {
        var files = new List<NamedValue>();
        foreach (var file in task.RuntimeFiles)
        {
            files.Add(new NamedValue(file.GetMetadata("RuntimeIdentifier"), task.FullPath(file)));
        }

        // References come last: where a package has a file to run and one to compile against, the first must win.
        for (var index = 0; index < references.Length; index++)
        {
            if (references[index].Framework.Length == 0)
            {
                // A project is compiled against as a reference assembly, which holds no code. Its original does.
                var reference = task.References[index];
                var path = reference.MetadataOr("OriginalPath", reference.ItemSpec);
                files.Add(new NamedValue("", task.FullPath(path)));
            }
        }

        return [.. files];
    }

    ReportRequest? DescribeReport()
    {
        if (task.ReportPath.Length == 0)
        {
            return null;
        }

        return new ReportRequest(task.ReportPath);
    }

    string[] FullPaths(ITaskItem[] items) => Array.ConvertAll(items, task.FullPath);
}
