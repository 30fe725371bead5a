using Comptime.Engine.Load;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Comptime.Tests.Tooling;

/// <summary>A generator that goes by a file's path gets the user's, or the build says that it does not.</summary>
[TestClass]
public sealed class GeneratorPaths
{
    const string Program = """
        Show(Script.Path);
        Show(Script.Members);
        Show(Player.Speed());

        class Player
        {
            [Comptime] public static int Speed() => 6 * 7;
            public void Jump() { }
        }
        """;

    // As Godot's, it names the methods of a class, so it must not get to see the macro that is removed.
    const string ScriptGenerator = """"
        [Generator]
        class ScriptGenerator : SimpleGenerator
        {
            protected override void Write(SourceProductionContext output, Compilation project) =>
                output.AddSource("Script.g.cs", $$"""
                    static class Script
                    {
                        public const string Path = @"{{Program(project).FilePath}}";
                        public const string Members =
                            "{{string.Join(' ', project.GetTypeByMetadataName("Player")!.MemberNames)}}";
                    }
                    """);
        }

        """";

    [TestMethod]
    public void GeneratorGetsTheUsersPathAndItsAnalyzersStay()
    {
        using var project = new GeneratorProject(Program);
        var assembly = project.AddAssembly(
            ScriptGenerator
                + """
                [DiagnosticAnalyzer(LanguageNames.CSharp)]
                class Rules : DiagnosticAnalyzer
                {
                    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => [];
                    public override void Initialize(AnalysisContext context) { }
                }
                """
        );

        var reply = project.Expand();
        Assert.IsEmpty(reply.Problems);
        Lines.AssertEqual([assembly], reply.DroppedAnalyzers);
        var shown = new Compiled(project.Compilation, reply).RunForText();
        Lines.AssertEqual([project.Snippet.PathOf("Program.cs"), "Jump", "42"], shown);

        var copy = new AnalyzerFileReference(reply.AddedAnalyzers.Single(), new GeneratorLoader(reply.AddedAnalyzers));
        Assert.IsEmpty(copy.GetGenerators(LanguageNames.CSharp));
        Assert.HasCount(1, copy.GetAnalyzers(LanguageNames.CSharp));

        // The compiler no longer sees the generator's own file change.
        var stamp = project.Snippet["obj/comptime/compile.stamp"];
        File.SetLastWriteTimeUtc(assembly, DateTime.UtcNow.AddMinutes(1));
        Assert.IsEmpty(project.Expand().Problems);
        Assert.AreNotEqual(stamp, project.Snippet["obj/comptime/compile.stamp"]);
    }

    [TestMethod]
    [DataRow("""$"class A {{ const string Name = \"{Path.GetFileName(Program(project).FilePath)}\"; }}" """)]
    [DataRow("""$"class A {{ }} // {Program(project).FilePath}" """)]
    [DataRow("""$"class A {{ [InterceptsLocation(@\"{Program(project).FilePath}\", 1, 1)] void M() {{ }} }}" """)]
    public void CompilerKeepsAGeneratorThatACopyDoesNotMislead(string text)
    {
        using var project = new GeneratorProject("Show(ThisBuild.Version);");
        project.AddAssembly(Generator("Harmless", text));

        var reply = project.Expand();
        Assert.IsEmpty(reply.Problems);
        Assert.IsEmpty(reply.DroppedAnalyzers);
    }

    [TestMethod]
    public void GeneratorBesideInterceptorsIsReported()
    {
        using var project = new GeneratorProject(Program);
        const string Interceptor = """ "class A { [InterceptsLocation(1, null)] void M() { } }" """;
        project.AddAssembly(ScriptGenerator + Generator("Intercepting", Interceptor));
        AssertWarns(project, "interceptors");
    }

    [TestMethod]
    public void GeneratorWhoseOutputWouldDisturbAnotherIsReported()
    {
        using var project = new GeneratorProject(Program);
        project.AddAssembly(ScriptGenerator);
        project.AddAssembly(Generator("Curious", """$"class Saw{project.GetTypeByMetadataName("Script")} {{ }}" """));
        AssertWarns(project, "'Curious'");
    }

    static void AssertWarns(GeneratorProject project, string reason)
    {
        var reply = project.Expand();
        Assert.IsEmpty(reply.DroppedAnalyzers);
        var warning = reply.Problems.Single().ToString();
        Assert.Contains("Program.cs : warning CT0020: The source generator 'ScriptGenerator'", warning);
        Assert.Contains(reason, warning);
    }

    static string Generator(string name, string text) =>
        $$"""
            [Generator]
            class {{name}} : SimpleGenerator
            {
                protected override void Write(SourceProductionContext output, Compilation project) =>
                    output.AddSource("{{name}}.g.cs", {{text}});
            }
            """;
}
