namespace Comptime.Engine.Load;

/// <summary>A C# file without a project, taken as the one file of a console program for the running framework.</summary>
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

    public string Path => path;

    public Dictionary<string, string> Texts { get; } =
        new()
        {
            [path] = source,
            [path + ".usings"] = string.Concat(ImplicitUsings.Select(name => $"global using global::{name};\n")),
        };

    public static MacroEnvironment Environment =>
        new()
        {
            DotnetPath = Installation.DotnetPath,
            Values = new(ChildProcess.CurrentEnvironment(), [new("Version", "1.0.0")], [], []),
        };

    public CompilationInputs Compilation =>
        new()
        {
            ProjectDirectory = System.IO.Path.GetDirectoryName(path)!,
            Options =
            [
                "/out:Loose.exe",
                "/langversion:latest",
                "/nullable:enable",
                "/unsafe",
                "/features:FileBasedProgram",
            ],
            Sources = [.. Texts.Keys],
            References =
            [
                .. Installation.RuntimeAssemblies.Select(file => new CompilerReference(
                    file,
                    Framework: "Microsoft.NETCore.App"
                )),
                new(Installation.ApiPath),
            ],
        };
}
