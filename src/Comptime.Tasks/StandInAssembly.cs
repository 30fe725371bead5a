using System.ComponentModel;
using System.Diagnostics;

namespace Comptime.Tasks;

/// <summary>
/// A referenced project, compiled as an editor sees it: none of its value macros has run. It lies in a folder of its
/// own under that project's <c>obj/</c>, so no build takes it for its output.
/// </summary>
sealed class StandInAssembly
{
    const int PollMilliseconds = 100;

    /// <summary>Switches that write other files, serve only a debugger, or make errors of warnings.</summary>
    static readonly string[] DroppedSwitches = (
        "OUT REFOUT DOC PDB ERRORLOG GENERATEDFILESOUT TOUCHEDFILES DEBUG DEBUG+ EMBED SOURCELINK NOCONFIG "
        + "WARNASERROR WARNASERROR+"
    ).Split(' ');

    /// <summary>The symbol makes <c>StandInGenerator</c> write the records of exported macros.</summary>
    static readonly string[] AddedSwitches = ["/nologo", "/warn:0", "/skipanalyzers+", "/define:COMPTIME_STAND_IN"];

    readonly string projectDirectory;
    readonly Func<string, string?> findStandIn;
    readonly List<string> lines = [];
    readonly List<string> inputStamps = [];

    /// <param name="projectDirectory">Where relative paths start.</param>
    /// <param name="arguments">What the project's design-time build would tell the compiler.</param>
    /// <param name="findStandIn">Gives the stand-in for a reference that is missing in turn, or null.</param>
    public StandInAssembly(string projectDirectory, List<ResponseArgument> arguments, Func<string, string?> findStandIn)
    {
        this.projectDirectory = projectDirectory;
        this.findStandIn = findStandIn;

        var output = FullPath(arguments.First(argument => argument.SwitchName == "OUT").Value);
        AssemblyPath = Path.Combine(Path.GetDirectoryName(output), "comptime-stand-in", Path.GetFileName(output));
        arguments.ForEach(Add);
        lines.AddRange(AddedSwitches);
    }

    public string AssemblyPath { get; }

    /// <summary>Compiles it, unless its arguments and files are the same as last time.</summary>
    /// <returns>Why it does not compile, or null if it does.</returns>
    public string? Update(EngineTask task, CancellationToken cancellation)
    {
        var keyPath = AssemblyPath + ".key";
        var key = ContentHash.Of([.. lines, .. inputStamps]);
        if (File.Exists(AssemblyPath) && Disk.Load<StoredKey>(keyPath)?.Hash == key)
        {
            return null;
        }

        // The design-time builds of several projects may compile it at once.
        var scratch = Path.Combine(Path.GetDirectoryName(AssemblyPath), Path.GetRandomFileName());
        Directory.CreateDirectory(scratch);
        try
        {
            var output = Path.Combine(scratch, Path.GetFileName(AssemblyPath));
            var responseFile = Path.Combine(scratch, "arguments.rsp");
            File.WriteAllLines(responseFile, [.. lines, $"/out:\"{output}\""]);
            if (RunCompiler(task, responseFile, cancellation) is { } failure)
            {
                return failure;
            }

            Disk.Write(AssemblyPath, File.ReadAllBytes(output));
            Disk.Store(keyPath, new StoredKey(key));
            return null;
        }
        catch (Win32Exception error)
        {
            return error.Message;
        }
        finally
        {
            Directory.Delete(scratch, recursive: true);
        }
    }

    void Add(ResponseArgument argument)
    {
        switch (argument.SwitchName)
        {
            case "REFERENCE":
                AddReference(argument.Value);
                break;
            case "ANALYZER" or "RESOURCE" or "ADDITIONALFILE" or "ANALYZERCONFIG":
                // Only a real build makes some of these files.
                var path = FullPath(ResponseArgument.SplitList(argument.Value)[0]);
                if (File.Exists(path))
                {
                    AddLine(argument.Text, path);
                }

                break;
            case "":
                AddLine(Quote(argument.Text), FullPath(argument.Text));
                break;
            default:
                if (!DroppedSwitches.Contains(argument.SwitchName))
                {
                    lines.Add(Quote(argument.Text));
                }

                break;
        }
    }

    /// <param name="value">A path, or an alias and a path with '=' between them.</param>
    void AddReference(string value)
    {
        var alias = "";
        if (!Path.IsPathRooted(ResponseArgument.Unquote(value)))
        {
            alias = value.Substring(0, value.IndexOf('=') + 1);
        }

        var path = FullPath(value.Substring(alias.Length));
        var found = File.Exists(path) ? path : findStandIn(path);
        if (found is not null)
        {
            AddLine($"/reference:{alias}\"{found}\"", found);
        }
    }

    void AddLine(string line, string input)
    {
        lines.Add(line);
        inputStamps.Add(Disk.StampOf(input));
    }

    string? RunCompiler(EngineTask task, string responseFile, CancellationToken cancellation)
    {
        var compilerPath = Path.Combine(task.FindSdkCompiler(), "csc.dll");
        string[] arguments = ["exec", compilerPath, "/noconfig", "@" + responseFile];
        var environment = ChildProcess.CurrentEnvironment();
        using var compiler = ChildProcess.Start(
            ChildProcess.Describe(environment, task.DotnetPath, projectDirectory, arguments)
        );
        var output = compiler.StandardOutput.ReadToEndAsync();
        var errorOutput = compiler.StandardError.ReadToEndAsync();
        WaitFor(compiler, cancellation);
        if (compiler.ExitCode == 0)
        {
            return null;
        }

        return (output.Result + errorOutput.Result).Trim().Split('\n')[0].Trim();
    }

    static void WaitFor(Process compiler, CancellationToken cancellation)
    {
        while (!compiler.WaitForExit(PollMilliseconds))
        {
            if (cancellation.IsCancellationRequested)
            {
                compiler.Kill();
                compiler.WaitForExit();
                cancellation.ThrowIfCancellationRequested();
            }
        }
    }

    // MSBuild has taken the quotes off an argument that they enclosed as a whole.
    static string Quote(string argument) => argument.Contains('"') ? argument : $"\"{argument}\"";

    string FullPath(string path) => Path.GetFullPath(Path.Combine(projectDirectory, ResponseArgument.Unquote(path)));

    sealed record StoredKey(string Hash);
}
