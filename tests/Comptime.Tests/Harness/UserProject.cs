using System.Text.RegularExpressions;
using Comptime.Engine.Load;

namespace Comptime.Tests.Harness;

/// <summary>
/// A real project that uses the packed package. After a build that goes wrong, its folder and binary log are kept.
/// </summary>
sealed partial class UserProject : Folder
{
    public const string Version = "1.0.0-test";
    public const string Package = $"""<PackageReference Include="Comptime.MSBuild" Version="{Version}" />""";

    static readonly string PackageCache = Path.Join(Repository.Root, "artifacts", "test", "cache");
    static readonly Lazy<string> Feed = new(Pack);
    static readonly string[] BuildCommand = ["build", "-nologo", "-v:q", "-tl:off", "-bl:../build.binlog"];

    public UserProject(string program = "", string properties = "", string items = "", string sdk = "Microsoft.NET.Sdk")
    {
        foreach (var inherited in Environment.Where(variable => BuildSetting().IsMatch(variable.Name)))
        {
            Variables[inherited.Name] = null;
        }

        Variables["NUGET_PACKAGES"] = PackageCache;
        Variables["_ComptimeResidentSeconds"] = "30";
        Variables["MSBUILDDISABLENODEREUSE"] = "1";
        Variables["DOTNET_CLI_UI_LANGUAGE"] = "en";

        this["../nuget.config"] = $"""
            <configuration>
              <packageSources><add key="test" value="{Feed.Value}" /></packageSources>
            </configuration>
            """;
        this["../Directory.Build.props"] = """
            <Project><PropertyGroup>
              <ImplicitUsings>enable</ImplicitUsings>
              <Nullable>enable</Nullable>
              <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
              <NuGetAudit>false</NuGetAudit>
            </PropertyGroup></Project>
            """;
        if (program.Length > 0)
        {
            this["Program.cs"] = program;
            this["App.csproj"] = $"""
                <Project Sdk="{sdk}">
                  <PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework>
                    {properties}
                  </PropertyGroup>
                  <ItemGroup>{Package}<Using Include="Comptime" />{items}</ItemGroup>
                </Project>
                """;
        }
    }

    public DateTime CompiledAt => File.GetLastWriteTimeUtc(PathOf("obj/Debug/net10.0/App.dll"));

    public string Dotnet(params string[] arguments) => Expect(succeeds: true, arguments);

    public string Build(params string[] options) => Dotnet([.. BuildCommand, .. options]);

    /// <summary>
    /// The errors of a build that must fail, as in <c>Program.cs(3) CT0002</c>, and its whole output.
    /// </summary>
    public FailedBuild Fail(params string[] options)
    {
        var output = Expect(succeeds: false, [.. BuildCommand, .. options]);
        var beforeSummary = output.Split("Build FAILED")[0];
        var errors = Error().Matches(beforeSummary).Select(error => error.Result("$1($2) $3"));
        return new FailedBuild(string.Join(", ", errors), output);
    }

    public string Run(string assembly = "bin/Debug/net10.0/App.dll") => Dotnet(assembly);

    public string BuildAndRun(params string[] options)
    {
        Build(options);
        return Run();
    }

    /// <summary>Copies folders of the repository beside the project's own.</summary>
    public void CopySamples(params string[] names)
    {
        this["../Directory.Build.targets"] = $"<Project><ItemGroup>{Package}</ItemGroup></Project>";
        var samples = Path.Join(Repository.Root, "samples");
        foreach (var name in names)
        {
            foreach (var file in Directory.GetFiles(Path.Join(samples, name), "*", SearchOption.AllDirectories))
            {
                Write(Path.GetRelativePath(samples, file), File.ReadAllBytes(file));
            }
        }
    }

    string Expect(bool succeeds, string[] arguments)
    {
        var (exitCode, output) = Execute(Installation.DotnetPath, arguments);
        var succeeded = exitCode == 0;
        if (succeeded != succeeds)
        {
            IsKept = true;
            Assert.Fail($"dotnet {string.Join(' ', arguments)} gave {exitCode}, kept in {Outside}:\n{output}");
        }

        return output;
    }

    // NuGet never extracts a version again that it has seen, so the last run's is taken out of its cache.
    static string Pack()
    {
        var feed = Path.Join(Repository.Root, "artifacts", "test", "feed");
        foreach (var stale in Directory.CreateDirectory(PackageCache).GetDirectories("comptime.*"))
        {
            stale.Delete(recursive: true);
        }

        using var folder = new Folder();
        var (exitCode, output) = folder.Execute(
            Installation.DotnetPath,
            "pack",
            Path.Join(Repository.Root, "Comptime.sln"),
            "--no-build",
            "-c",
            Repository.Configuration,
            "-o",
            feed,
            $"-p:PackageVersion={Version}"
        );
        Assert.AreEqual(0, exitCode, output);
        return feed;
    }

    /// <summary>
    /// MSBuild takes every variable for a property, so these would let the machine decide what a test builds, and how.
    /// </summary>
    [GeneratedRegex(
        "^(MSBuild.*|_?Comptime.*|UseComptime|UseSharedCompilation|Configuration|Platform|Version.*)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex BuildSetting();

    [GeneratedRegex(@"([^/\\\s]+?)(?:\((\d+),\d+\)| ): error (\w+)")]
    private static partial Regex Error();

    public sealed record FailedBuild(string Errors, string Output);
}
