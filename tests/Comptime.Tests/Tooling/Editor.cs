using System.Collections.Immutable;
using Comptime.Analyzers;
using Comptime.CodeFixes;
using Comptime.Engine.Load;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Comptime.Tests.Tooling;

[TestClass]
public sealed class Editor
{
    const string Watched = """
        class Caller { string Text() => M.Motd() + "c1"; int Other() => 11; }
        class Built { string text = M.Motd(); Built() => text += "b1"; }
        static class M
        {
            [Comptime.Comptime] public static string Motd() => Helper() + "m1";
            static string Helper() => "h1";
            static string Unreached() => "u1";
        }
        """;

    [TestMethod]
    [DataRow("class A { [Comptime] public int N() => 1; }", "class A { [Comptime] public static int N() => 1; }")]
    [DataRow(
        "class A { int N() { var n = 1; return M(n); } [Comptime] static int M(int n) => n; }",
        "{ const int n = 1; return M(n); }"
    )]
    [DataRow("""class A { static int N() { "use macro"; return 1; } }""", """{ _ = "use macro"; return 1; }""")]
    [DataRow(
        "public class A { [Comptime] public static int N(int n) => n; }",
        "[Comptime(Export = true)] public static int N"
    )]
    [DataRow(
        """public class A { public static int N(int n) { _ = "use macro"; return n; } }""",
        "[Comptime(Export = true)]"
    )]
    public async Task FixMendsTheCode(string before, string after)
    {
        var document = Open("using Comptime;\n" + before);
        var actions = new List<CodeAction>();
        var diagnostic = (await Errors(document, "editor")).Single();
        await new MisuseFixer().RegisterCodeFixesAsync(
            new CodeFixContext(document, diagnostic, (action, _) => actions.Add(action), default)
        );
        var change = (ApplyChangesOperation)(await actions.Single().GetOperationsAsync(default)).Single();
        var mended = change.ChangedSolution.GetDocument(document.Id)!;
        Assert.Contains(after, (await mended.GetTextAsync()).ToString());
        Assert.IsEmpty(await Errors(mended, "editor"));
    }

    [TestMethod]
    [DataRow("editor", "class A { static System.Func<string, string?> F = Comptime.ThisBuild.Env; }", "CT0003")]
    [DataRow("off", "class A { static System.Func<string, string?> F = Comptime.ThisBuild.Env; }", "")]
    [DataRow("off", """class A { [Comptime.ComptimeSource] static string F() => ""; }""", "CT0001")]
    [DataRow("", "class A { string F => Comptime.ThisBuild.Version; }", "CT0013")]
    public async Task WhatIsReportedWhere(string mode, string code, string expected) =>
        Assert.AreEqual(expected, string.Join(' ', (await Errors(Open(code), mode)).Select(error => error.Id)));

    [TestMethod]
    [DataRow("c1", true)]
    [DataRow("b1", true)]
    [DataRow("m1", true)]
    [DataRow("h1", true)]
    [DataRow("u1", false)]
    [DataRow("11", false)]
    public async Task HotReloadRestartsOnlyForWhatMacrosDependOn(string edited, bool restarts)
    {
        async Task<string> Hash(string code) =>
            CSharpGeneratorDriver
                .Create([new RestartGenerator().AsSourceGenerator()], optionsProvider: Mode("editor"))
                .RunGenerators((await Open(code).Project.GetCompilationAsync())!)
                .GetRunResult()
                .GeneratedTrees.Single()
                .ToString();

        Assert.AreEqual(restarts, await Hash(Watched) != await Hash(Watched.Replace(edited, edited + "2")));
    }

    [TestMethod]
    public void HotReloadRestartsForWhatARazorFileHandsToAMacro()
    {
        static string Code(int value)
        {
            var compilation = CSharpCompilation.Create(
                "App",
                [CSharpSyntaxTree.ParseText($"static class Site {{ public static int Year() => {value}; }}")]
            );
            return string.Concat(
                new HotReloadFootprint(Model.MacroAnalysis.Of(compilation)).Code(["ThisBuild", "Eval", "Site", "Year"])
            );
        }

        Assert.AreNotEqual(Code(1), Code(2));
    }

    static AnalyzerConfigs Mode(string mode) => new([Path.Join(Repository.Root, "build", $"{mode}.globalconfig")]);

    static Document Open(string code) =>
        new AdhocWorkspace()
            .AddProject("Library", LanguageNames.CSharp)
            .WithCompilationOptions(new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary))
            .AddMetadataReferences(
                Installation
                    .RuntimeAssemblies.Append(Installation.ApiPath)
                    .Select(path => MetadataReferenceCache.Load(new(path)))
            )
            .AddDocument("Code.cs", code);

    static async Task<ImmutableArray<Diagnostic>> Errors(Document document, string mode)
    {
        var analysis = (await document.Project.GetCompilationAsync())!.WithAnalyzers(
            [new MisuseAnalyzer()],
            new AnalyzerOptions([], Mode(mode))
        );
        return
        [
            .. (await analysis.GetAllDiagnosticsAsync()).Where(found =>
                found.Severity == DiagnosticSeverity.Error || found.Id == "AD0001"
            ),
        ];
    }
}
