using Comptime.Tests.Tasks;

namespace Comptime.Tests.EndToEnd;

[TestClass]
public sealed class Builds
{
    const string Where = """
        Console.WriteLine(ThisBuild.Eval(() => Where()));
        [Comptime] static string Where() =>
            Environment.GetCommandLineArgs()[0].EndsWith("App.dll", StringComparison.Ordinal) ? "run" : "build";
        """;

    [TestMethod]
    public void SwitchedOffAndOn()
    {
        using var project = new UserProject(Where);
        Assert.Contains("Comptime replaced 1 call;", project.Build("-v:n"));
        Assert.AreEqual("build", project.Run());
        Assert.IsEmpty(Directory.GetFiles(project.PathOf("bin"), "Comptime*", SearchOption.AllDirectories));
        Assert.AreEqual("run", project.BuildAndRun("-p:UseComptime=false"));
        Assert.AreEqual("build", project.BuildAndRun());

        var output = project.PathOf("obj/Debug/net10.0/comptime");
        var editorsFile = Path.Join(output, "editor", "Open.cs");
        project[editorsFile] = "";
        project.Dotnet("clean");
        Lines.AssertEqual([editorsFile], Directory.GetFiles(output, "*", SearchOption.AllDirectories));

        Directory.Delete(Path.Join(output, "editor"), recursive: true);
        project.Dotnet("clean");
        Assert.IsFalse(Directory.Exists(output));
    }

    [TestMethod]
    public void DataFileEdited()
    {
        using var project = new UserProject(
            """Console.WriteLine(Embed.Text("a;b $(c).txt") + (ThisBuild.Time.Year > 2000));"""
        )
        {
            ["a;b $(c).txt"] = "one",
        };
        Assert.AreEqual("oneTrue", project.BuildAndRun());
        var compiled = project.CompiledAt;
        project.Build("--no-restore");
        Assert.AreEqual(compiled, project.CompiledAt);

        project["a;b $(c).txt"] = "two";
        Assert.AreEqual("twoTrue", project.BuildAndRun("--no-restore"));
        Assert.Contains(
            "a;b $(c).txt",
            project.Dotnet("msbuild", "-t:_ComptimeUpToDateCheck", "-getItem:UpToDateCheckInput")
        );
    }

    [TestMethod]
    public void MistakesAreReportedOnceAtTheirLine()
    {
        using var project = new UserProject("ThisBuild.Env(args[0]);", "<ComptimeTimeout>soon</ComptimeTimeout>");
        Assert.AreEqual("App.csproj(3) CT0015", project.Fail().Errors);
        Assert.AreEqual("Program.cs(1) CT0002", project.Fail("-p:ComptimeTimeout=5").Errors);
    }

    [TestMethod]
    public void EngineCannotStart()
    {
        using var project = new UserProject(Where);
        project["Directory.Build.targets"] = """
            <Project>
              <PropertyGroup><NetCoreRoot>$(MSBuildThisFileDirectory)nowhere/</NetCoreRoot></PropertyGroup>
            </Project>
            """;
        Assert.AreEqual("App.csproj() CT0014", project.Fail().Errors);
    }

    [TestMethod]
    public void RoslynOfTheSdkDoesNotFit()
    {
        using var project = new UserProject(Where);
        var roslyn = BrokenRoslyn.WriteBeside(project, RoslynDamage.MethodIsGone);

        // A resident engine would keep the broken files open, and Windows would not let the test delete them.
        var log = project.Build($"-p:RoslynCoreAssembliesPath={roslyn}", "-p:_ComptimeResidentSeconds=0", "-v:diag");
        Assert.IsTrue(log.Contains($"RoslynDirectory={roslyn}"), "The task was not given the broken Roslyn.");
        Assert.AreEqual("build", project.Run());
    }

    [TestMethod]
    public void TranslatedResources()
    {
        using var project = new UserProject(
            """
            Console.WriteLine(Greeting("de") + Greeting("fr"));
            [Comptime] static string? Greeting(string culture) =>
                new System.Resources.ResourceManager("App.Texts", typeof(Program).Assembly)
                    .GetString("Hi", new(culture));
            """
        )
        {
            ["Texts.resx"] = """<root><data name="Hi"><value>Hello</value></data></root>""",
            ["Texts.de.resx"] = """<root><data name="Hi"><value>Hallo</value></data></root>""",
        };
        Assert.AreEqual("HalloHello", project.BuildAndRun());
    }

    [TestMethod]
    public void PropertiesAndItemsStayText()
    {
        using var project = new UserProject(
            """Console.WriteLine(ThisBuild.Property("Motto") + string.Join('|', ThisBuild.Items("Colour")));""",
            "<Motto>a;b %24(c) \"d\"</Motto>",
            """
            <ComptimeProperty Include="Motto" />
            <ComptimeItem Include="Colour" />
            <Colour Include="red%3Bish;green" />
            """
        );
        Assert.AreEqual("a;b $(c) \"d\"red;ish|green", project.BuildAndRun());
    }

    [TestMethod]
    [DataRow("""<PackageReference Include="MinVer" Version="8.0.0" />""", "3.4.5")]
    [DataRow("""<PackageReference Include="Nerdbank.GitVersioning" Version="3.10.94" />""", "6.7.1")]
    public void VersionFromAnotherPackage(string package, string version)
    {
        using var project = new UserProject("Console.WriteLine(ThisBuild.Version);", items: package)
        {
            ["version.json"] = """{ "version": "6.7", "publicReleaseRefSpec": [".*"] }""",
        };
        project.Git("init", "-b", "main");
        project.Git("add", ".");
        project.Git("commit", "-m", "One");
        project.Git("tag", "3.4.5");
        Assert.AreEqual(version, project.BuildAndRun());
    }

    [TestMethod]
    public void OldFrameworksAndLanguage()
    {
        using var project = new UserProject
        {
            ["Lib.csproj"] = $"""
                <Project Sdk="Microsoft.NET.Sdk">
                  <PropertyGroup>
                    <TargetFrameworks>net48;netstandard2.0</TargetFrameworks>
                    <ImplicitUsings>disable</ImplicitUsings>
                    <Nullable></Nullable>
                  </PropertyGroup>
                  <ItemGroup>{UserProject.Package}</ItemGroup>
                </Project>
                """,
            ["Lib.cs"] = """
                using System.Linq;
                using Comptime;
                public static class Lib
                {
                    public static object Table => ThisBuild.Eval(() =>
                        Enumerable.Range(0, 9000).ToDictionary(n => n.ToString(), n => (n, new System.DateTime(n))));
                    [Comptime] public static string Target => "for " + ThisBuild.Property("TargetFramework");
                }
                """,
        };
        project.Build();
        foreach (var framework in new[] { "net48", "netstandard2.0" })
        {
            var copies = project.PathOf($"obj/Debug/{framework}/comptime/src");
            var copy = Directory.GetFiles(copies, "*.cs", SearchOption.AllDirectories).Single();
            Assert.Contains($"\"for {framework}\"", File.ReadAllText(copy));
        }
    }

    [TestMethod]
    public void SingleFileProgramEditedBetweenRuns()
    {
        using var project = new UserProject { ["note.txt"] = "one" };
        project["app.cs"] = $"""
            #!/usr/bin/env dotnet
            #:package Comptime.MSBuild@{UserProject.Version}
            #:property PublishAot=false
            Console.WriteLine(Comptime.Embed.Text("note.txt") + 1);
            """;
        Assert.AreEqual("one1", project.Dotnet("run", "app.cs"));
        project["app.cs"] = project["app.cs"].Replace("+ 1", "+ 2");
        Assert.AreEqual("one2", project.Dotnet("run", "app.cs"));
        project["note.txt"] = "two";
        Assert.AreEqual("two2", project.Dotnet("run", "app.cs"));
    }
}
