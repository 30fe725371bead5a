using System.Reflection.Metadata;
using System.Security.Cryptography;

namespace Comptime.Tests.EndToEnd;

/// <summary>Other tools see the original source, and keep working.</summary>
[TestClass]
public sealed class Toolchain
{
    [TestMethod]
    public void SymbolsNameTheOriginalWithItsChecksum()
    {
        using var project = new UserProject(
            "Console.WriteLine(ThisBuild.Version);\r\n"
                + "Console.WriteLine(new System.Diagnostics.StackFrame(true).GetFileLineNumber());"
        );
        Assert.AreEqual("1.0.0\n2", project.BuildAndRun());

        using var symbols = MetadataReaderProvider.FromPortablePdbStream(
            File.OpenRead(project.PathOf("bin/Debug/net10.0/App.pdb"))
        );
        var reader = symbols.GetMetadataReader();
        var document = reader
            .Documents.Select(reader.GetDocument)
            .Single(found => reader.GetString(found.Name) == project.PathOf("Program.cs"));
        CollectionAssert.AreEqual(
            SHA256.HashData(File.ReadAllBytes(project.PathOf("Program.cs"))),
            reader.GetBlobBytes(document.Hash)
        );
    }

    [TestMethod]
    public void TwoCheckoutsGiveOneAssembly()
    {
        static byte[] Assembly()
        {
            using var project = new UserProject(
                """
                using System.Collections.Frozen;
                Console.WriteLine(ThisBuild.Eval(() => FrozenSet.Create("a", "b", "c", "d")).Count);
                """,
                "<PathMap>$(MSBuildProjectDirectory)=/src</PathMap>"
            );
            project.Build();
            return File.ReadAllBytes(project.PathOf("bin/Debug/net10.0/App.dll"));
        }

        CollectionAssert.AreEqual(Assembly(), Assembly());
    }

    [TestMethod]
    public void FolderSettingsApplyToTheCopy()
    {
        using var project = new UserProject("Console.WriteLine(new Quiet().Text);")
        {
            ["quiet/.editorconfig"] = "[*.cs]\ndotnet_diagnostic.CS0219.severity = none",
            ["quiet/Quiet.cs"] =
                "class Quiet { public string Text { get { int unused = 1; return ThisBuild.Version; } } }",
            ["Loud.cs"] = "class Loud { public string Text { get { int unused = 1; return ThisBuild.Version; } } }",
        };
        Assert.AreEqual("Loud.cs(1) CS0219", project.Fail().Errors);
    }

    [TestMethod]
    public void RemovedCodeCausesNoAnalyzerWarning()
    {
        using var project = new UserProject(
            """
            await new Worker(1).RunAsync().ConfigureAwait(false);
            Console.WriteLine(Worker.Id);

            /// <summary>See <see cref="Slow"/>.</summary>
            sealed class Worker(int delay)
            {
                static int next;
                public static int Id => Next() + next;
                public async Task RunAsync() { if (Slow()) { await Task.Delay(delay).ConfigureAwait(false); } }
                [Comptime] static bool Slow() => false;
                [Comptime] static int Next() => next++;
            }
            """,
            """
            <AnalysisMode>All</AnalysisMode>
            <EnforceCodeStyleInBuild>true</EnforceCodeStyleInBuild>
            <GenerateDocumentationFile>true</GenerateDocumentationFile>
            """
        )
        {
            [".editorconfig"] = """
                [*.cs]
                dotnet_diagnostic.IDE0005.severity = warning
                dotnet_diagnostic.IDE0032.severity = warning
                dotnet_diagnostic.IDE0044.severity = warning
                dotnet_diagnostic.IDE0051.severity = warning
                dotnet_diagnostic.IDE0390.severity = warning
                """,
        };
        Assert.AreEqual("0", project.BuildAndRun());
    }

    [TestMethod]
    public void GeneratorsFeedMacrosAndStillIntercept()
    {
        using var project = new UserProject(
            """
            var builder = WebApplication.CreateSlimBuilder([$"--Name={Words.Count("a b c")}"]);
            var options = builder.Configuration.Get<Options>();
            builder.Build().MapGet("/" + ThisBuild.Version, () => ThisBuild.Version);
            Console.WriteLine(options!.Name);

            class Options { public string Name { get; set; } = ""; }
            static partial class Words
            {
                [Comptime] public static int Count(string text) => Word().Count(text);
                [System.Text.RegularExpressions.GeneratedRegex(@"\w+")]
                private static partial System.Text.RegularExpressions.Regex Word();
            }
            """,
            """
            <EnableRequestDelegateGenerator>true</EnableRequestDelegateGenerator>
            <EnableConfigurationBindingGenerator>true</EnableConfigurationBindingGenerator>
            <EnableAotAnalyzer>true</EnableAotAnalyzer>
            """,
            sdk: "Microsoft.NET.Sdk.Web"
        );
        Assert.AreEqual("3", project.BuildAndRun());
    }

    [TestMethod]
    public void ToolAndLibraryPackages()
    {
        using var project = new UserProject(
            """
            var transformer = new Comptime.Engine.MacroTransformer();
            var result = await transformer.TransformAsync(Embed.Text("input.txt"), "Input.cs");
            Console.WriteLine(result.Text.Contains("(42)"));
            """,
            items: $"""<PackageReference Include="Comptime.Engine" Version="{UserProject.Version}" />"""
        )
        {
            ["input.txt"] = "Console.WriteLine(Comptime.ThisBuild.Eval(() => 6 * 7));",
        };
        Assert.AreEqual("True", project.BuildAndRun());

        project.Dotnet("tool", "install", "Comptime.Cli", "--version", UserProject.Version, "--tool-path", "../tools");
        var (exitCode, output) = project.Execute(project.PathOf("../tools/comptime"), "explain");
        Assert.AreEqual(0, exitCode, output);
        Assert.Contains("input   file input.txt\n  cached", output);
    }
}
