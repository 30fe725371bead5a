namespace Comptime.Engine.Load;

/// <summary>A C# file without a project, taken as the one file of a console program for the running .NET.</summary>
sealed class LooseFile(string path, string source)
{
    static readonly string[] ImplicitUsings =
    [
        "System",
        "System.Collections.Generic",
        "System.IO",
        "System.Linq",
        "System.Net.Http",
        "System.Threading",
        "System.Threading.Tasks",
    ];

    static readonly string[] CompilerOptions =
    [
        "/out:Loose.exe",
        "/langversion:latest",
        "/nullable:enable",
        "/unsafe",
        "/features:FileBasedProgram",
    ];

    /// <summary>What macros see in place of a build: this process's variables, and the default version.</summary>
    public static MacroEnvironment Environment
    {
        get
        {
            NamedValue[] properties = [new("Version", "1.0.0")];
            var values = new BuildValues(ChildProcess.CurrentEnvironment(), properties, [], []);
            return new MacroEnvironment { DotnetPath = Installation.DotnetPath, Values = values };
        }
    }

    public string Path => path;

    /// <summary>The program's sources by path: the file, and its implicit usings. Neither has to be on disk.</summary>
    public Dictionary<string, string> Texts { get; } = new() { [path] = source, [path + ".usings"] = GlobalUsings() };

    /// <summary>What the compiler would get from such a project.</summary>
    public CompilationInputs Inputs =>
        new()
        {
            ProjectDirectory = System.IO.Path.GetDirectoryName(path)!,
            Options = [.. CompilerOptions],
            Sources = [.. Texts.Keys],
            References = [.. FrameworkReferences(), new CompilerReference(Installation.ApiPath)],
        };

    static string GlobalUsings() => string.Concat(ImplicitUsings.Select(name => $"global using global::{name};\n"));

    static IEnumerable<CompilerReference> FrameworkReferences() =>
        Installation.RuntimeAssemblies.Select(file => new CompilerReference(file, Framework: "Microsoft.NETCore.App"));
}
