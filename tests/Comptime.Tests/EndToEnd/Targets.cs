using System.Reflection.Metadata;

namespace Comptime.Tests.EndToEnd;

/// <summary>The targets, in the settings and places that real builds have.</summary>
[TestClass]
public sealed class Targets
{
    const string ThrowingMacro = """
        Console.WriteLine(Late());
        [Comptime] static int Late() => throw new InvalidOperationException("The macro ran.");
        """;

    static readonly Guid EmbeddedSourceKind = new("0E8A571B-6926-466E-B4AD-8AB04611F5FE");

    [TestMethod]
    public void ResponseFileAndSourceLinkFromAnOddPackageCache()
    {
        using var project = new UserProject(
            """
            Console.WriteLine($"{Edition.Name} {ThisBuild.Eval(() => new[] { Edition.Name })[0]}");
            """,
            "<CompilerResponseFile>extra.rsp</CompilerResponseFile><UseSharedCompilation>false</UseSharedCompilation>"
        )
        {
            [".gitignore"] = "bin/\nobj/",
            ["extra.rsp"] = "-define:PAID ../Edition.cs",
            ["../Edition.cs"] = """
                static class Edition
                {
                #if PAID
                    public const string Name = "paid";
                #else
                    public const string Name = "free";
                #endif
                }
                """,
        };
        project.Variables["NUGET_PACKAGES"] = project.PathOf("../job@2 o'neil (x86) [1] $5 100%/packages");
        project.Git("init");
        project.Git("remote", "add", "origin", "https://github.com/example/app.git");
        project.Git("add", ".");
        project.Git("commit", "-m", "Start");
        Assert.AreEqual("paid paid", project.BuildAndRun());

        var documents = ReadDocuments(project.PathOf("bin/Debug/net10.0/App.pdb"));
        var outputFolder = project.PathOf("obj/Debug/net10.0/comptime");
        var ours = documents.FindAll(document => document.Path.StartsWith(outputFolder, StringComparison.Ordinal));
        Assert.IsGreaterThanOrEqualTo(2, ours.Count);
        Lines.AssertEqual([], ours.Where(document => !document.IsEmbedded).Select(document => document.Path));

        var compiledAt = project.CompiledAt;
        project.Build("--no-restore");
        Assert.AreEqual(compiledAt, project.CompiledAt);

        project["extra.rsp"] = "../Edition.cs";
        Assert.AreEqual("free free", project.BuildAndRun("--no-restore"));
    }

    [TestMethod]
    public void MacrosRunOnlyInARealBuildThatIsSwitchedOn()
    {
        using var project = new UserProject(
            ThrowingMacro,
            "<UseComptime Condition=\"'$(Off)' == 'true'\">\n  False\n</UseComptime>"
        );
        const string InVisualStudio = "-p:BuildingInsideVisualStudio=true";
        Assert.Contains("CT0004", project.Fail(InVisualStudio).Errors);

        // The design-time build of Visual Studio's older project system.
        project.Dotnet("msbuild", "-t:Compile", InVisualStudio, "-p:BuildingProject=false;SkipCompilerExecution=true");

        var onOldSdk = project.Fail("--no-restore", "-p:NETCoreSdkVersion=9.0.100");
        Assert.AreEqual("App.csproj() CT0014", onOldSdk.Errors);
        Assert.Contains("SDK 10 or later", onOldSdk.Output);

        project.Build("--no-restore", "-p:Off=true");
        Assert.IsTrue(File.Exists(project.PathOf("bin/Debug/net10.0/Comptime.dll")));
    }

    [TestMethod]
    public void OldStyleProjectNeedsOnlyAVersion()
    {
        const string FrameworkPackage = "microsoft.netframework.referenceassemblies.net48";
        const string Build = $"$(NUGET_PACKAGES)/comptime.msbuild/{UserProject.Version}/build";
        using var project = new UserProject(
            "class Program { static void Main() => System.Console.WriteLine(Comptime.ThisBuild.Version); }",
            items: $"""<PackageDownload Include="{FrameworkPackage}" Version="[1.0.3]" />"""
        )
        {
            ["../old/Old.csproj"] = $"""
                <Project>
                  <Import Project="{Build}/Comptime.MSBuild.props" />
                  <PropertyGroup>
                    <OutputType>Exe</OutputType>
                    <OutputPath>bin</OutputPath>
                    <TargetFrameworkVersion>v4.8</TargetFrameworkVersion>
                    <TargetFrameworkRootPath>$(NUGET_PACKAGES)/{FrameworkPackage}/1.0.3/build/</TargetFrameworkRootPath>
                  </PropertyGroup>
                  <ItemGroup><Compile Include="../app/Program.cs" /></ItemGroup>
                  <Import Project="$(MSBuildToolsPath)/Microsoft.CSharp.targets" />
                  <Import Project="{Build}/Comptime.MSBuild.targets" />
                </Project>
                """,
            ["../old/Directory.Build.props"] = "<Project />",
        };
        project.Dotnet("restore");
        Assert.AreEqual("Program.cs(1) CT0008", project.Fail("../old", "--no-restore").Errors);
        project.Build("../old", "--no-restore", "-p:Version=1.2.3");
    }

    [TestMethod]
    public void OtherLanguagesGetNothing()
    {
        using var project = new UserProject
        {
            ["Part.vb"] = "Public Module Part\nEnd Module",
            ["Basic.vbproj"] = $"""
                <Project Sdk="Microsoft.NET.Sdk">
                  <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
                  <ItemGroup>{UserProject.Package}</ItemGroup>
                </Project>
                """,
        };
        project.Build();
        Assert.IsEmpty(Directory.GetFiles(project.PathOf("bin"), "Comptime*", SearchOption.AllDirectories));
    }

    static List<(string Path, bool IsEmbedded)> ReadDocuments(string pdb)
    {
        using var provider = MetadataReaderProvider.FromPortablePdbStream(File.OpenRead(pdb));
        var reader = provider.GetMetadataReader();
        var documents = new List<(string Path, bool IsEmbedded)>();
        foreach (var document in reader.Documents)
        {
            var kinds = reader
                .GetCustomDebugInformation(document)
                .Select(record => reader.GetGuid(reader.GetCustomDebugInformation(record).Kind));
            documents.Add((reader.GetString(reader.GetDocument(document).Name), kinds.Contains(EmbeddedSourceKind)));
        }

        return documents;
    }
}
