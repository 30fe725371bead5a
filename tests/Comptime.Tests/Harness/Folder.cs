using System.Diagnostics;

namespace Comptime.Tests.Harness;

/// <summary>A temporary folder with a project's folder inside it, so that <c>..</c> is the test's own too.</summary>
class Folder : IDisposable
{
    public Folder() => Directory.CreateDirectory(Root);

    public string Outside { get; } = RealPath.Of(Directory.CreateTempSubdirectory("comptime-test-").FullName);

    public string Root => Path.Join(Outside, "app");

    /// <summary>The variables that differ from the test's own. Null removes one.</summary>
    public Dictionary<string, string?> Variables { get; } =
        new()
        {
            ["SOURCE_DATE_EPOCH"] = null,
            ["CI"] = null,
            ["GITHUB_ACTIONS"] = null,
        };

    protected bool IsKept { get; set; }

    protected NamedValue[] Environment =>
        [
            .. ChildProcess.CurrentEnvironment().Where(variable => !Variables.ContainsKey(variable.Name)),
            .. Variables
                .Where(variable => variable.Value is not null)
                .Select(variable => new NamedValue(variable.Key, variable.Value!)),
        ];

    public string this[string file]
    {
        get => File.ReadAllText(PathOf(file));
        set => Write(file, System.Text.Encoding.UTF8.GetBytes(value));
    }

    public string PathOf(string file) => Path.GetFullPath(file, Root);

    public void Write(string file, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(file))!);
        File.WriteAllBytes(PathOf(file), bytes);
    }

    public void Delete(string file) => File.Delete(PathOf(file));

    public Process Start(string program, params string[] arguments) =>
        ChildProcess.Start(ChildProcess.Describe(Environment, program, Root, arguments));

    public (int ExitCode, string Output) Execute(string program, params string[] arguments)
    {
        using var process = Start(program, arguments);
        process.StandardInput.Close();
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(5)))
        {
            process.Kill(entireProcessTree: true);
        }

        return (process.ExitCode, (output.Result + errors.Result).ReplaceLineEndings("\n").TrimEnd());
    }

    public string Git(params string[] arguments)
    {
        string[] settings =
        [
            "user.name=Test",
            "user.email=test@example.invalid",
            "commit.gpgsign=false",
            "tag.gpgsign=false",
            "protocol.file.allow=always",
        ];
        var (exitCode, output) = Execute(
            "git",
            [.. settings.SelectMany(setting => new[] { "-c", setting }), .. arguments]
        );
        Assert.AreEqual(0, exitCode, output);
        return output;
    }

    public void Dispose()
    {
        if (!IsKept)
        {
            // Git makes its objects read-only, and Windows will not delete those.
            var files = Directory.GetFiles(
                Outside,
                "*",
                new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = FileAttributes.ReparsePoint }
            );
            foreach (var file in files)
            {
                File.SetAttributes(file, FileAttributes.Normal);
            }

            Directory.Delete(Outside, recursive: true);
        }
    }
}
