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

    const string Attached =
        "class A : System.Attribute { [Comptime.ComptimeAttach] void F(Comptime.MacroDeclaration target) { } } ";

    const string WatchedAttributes = """
        using Comptime;
        class Loud(string text) : System.Attribute
        {
            [ComptimeAttach] void Apply(MacroDeclaration method) => method.SetBody(Code.Of(method) + "m1");
        }
        class Adds : System.Attribute { [ComptimeAttach] void Apply(MacroDeclaration type) => type.AddMembers(""); }
        static class Code { public static string Of(MacroDeclaration method) => "h1"; }
        class Words { [Loud("a1")] string Wrapped() => "w1"; string Plain() => "u1"; }
        class Built { string text = "f1"; [Loud("")] Built() { } void Outer() { _ = "o1"; [Loud("")] void F() { } } }
        [Loud("")] partial class Whole { }
        partial class Whole { string Member() => "t1"; }
        [Adds] partial class Grown { string Member() => "u2"; }
        /// <summary>s1</summary>
        class Read { int p1 { get; } }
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
    [DataRow(
        "public class A : System.Attribute { [ComptimeAttach] void Apply(MacroDeclaration target) { } }",
        "[ComptimeAttach(Export = true)]"
    )]
    public async Task CodeFixRemovesTheError(string before, string after)
    {
        var document = Open("using Comptime;\n" + before);
        var error = (await Errors(document, "editor")).Single();

        var fixedDocument = await ApplyOnlyFix(document, error);

        var fixedText = await fixedDocument.GetTextAsync();
        Assert.Contains(after, fixedText.ToString());
        Assert.IsEmpty(await Errors(fixedDocument, "editor"));
    }

    [TestMethod]
    [DataRow("editor", "class A { static System.Func<string, string?> F = Comptime.ThisBuild.Env; }", "CT0003")]
    [DataRow("off", "class A { static System.Func<string, string?> F = Comptime.ThisBuild.Env; }", "")]
    [DataRow("off", """class A { [Comptime.ComptimeSource] static string F() => ""; }""", "CT0001")]
    [DataRow("", "class A { string F => Comptime.ThisBuild.Version; }", "CT0013")]
    [DataRow("editor", "class A { [Comptime.ComptimeAttach] void F(Comptime.MacroDeclaration d) { } }", "CT0001")]
    [DataRow("editor", Attached + "class B { void F([A] int n) { } }", "CT0016")]
    [DataRow("editor", Attached + "[A] class B { }", "")]
    [DataRow("editor", "class A { string F => Comptime.MacroType.Of<int>().Name; }", "CT0003")]
    [DataRow("off", Attached + "[A] class B { }", "CT0001")]
    [DataRow("", Attached, "CT0013")]
    public async Task WhatIsReportedWhere(string mode, string code, string expected)
    {
        var errors = await Errors(Open(code), mode);
        Assert.AreEqual(expected, string.Join(' ', errors.Select(error => error.Id)));
    }

    [TestMethod]
    [DataRow("c1", true)]
    [DataRow("b1", true)]
    [DataRow("m1", true)]
    [DataRow("h1", true)]
    [DataRow("u1", false)]
    [DataRow("11", false)]
    public async Task HotReloadRestartsOnlyForWhatMacrosDependOn(string edited, bool restarts)
    {
        var before = await RestartConstant(Watched);
        var after = await RestartConstant(Watched.Replace(edited, edited + "2"));
        Assert.AreEqual(restarts, before != after);
    }

    [TestMethod]
    public async Task HotReloadRestartsOnlyForWhatAttachedMacrosReadOrWrap()
    {
        var before = await RestartConstant(WatchedAttributes);
        var restarting = new List<string>();
        foreach (var edited in new[] { "m1", "h1", "a1", "w1", "u1", "f1", "o1", "t1", "u2", "s1", "p1" })
        {
            if (await RestartConstant(WatchedAttributes.Replace(edited, edited + "2")) != before)
            {
                restarting.Add(edited);
            }
        }

        Assert.AreEqual("m1 h1 a1 w1 f1 o1 t1 s1 p1", string.Join(' ', restarting));
    }

    [TestMethod]
    public async Task AttributeOfAReferencedProjectIsKnownFromItsSource()
    {
        var library = Open("public " + Attached.Replace("Attach]", "Attach(Export = true)]")).Project;
        var document = library
            .Solution.AddProject("App", "App", LanguageNames.CSharp)
            .WithCompilationOptions(library.CompilationOptions!)
            .AddMetadataReferences(library.MetadataReferences)
            .AddProjectReference(new ProjectReference(library.Id))
            .AddDocument("App.cs", "[A] class B { void F([A] int n) { } }");

        Assert.AreEqual("CT0016", (await Errors(document, "editor")).Single().Id);
        Assert.AreEqual("CT0017", (await Errors(document, "off")).Single().Id);
    }

    [TestMethod]
    public void HotReloadRestartsForWhatARazorFileHandsToAMacro()
    {
        static string Footprint(int year)
        {
            var tree = CSharpSyntaxTree.ParseText($"static class Site {{ public static int Year() => {year}; }}");
            var analysis = Model.MacroAnalysis.Of(CSharpCompilation.Create("App", [tree]));
            return string.Concat(new HotReloadFootprint(analysis).Code(["ThisBuild", "Eval", "Site", "Year"]));
        }

        Assert.AreNotEqual(Footprint(1), Footprint(2));
    }

    static AnalyzerConfigs Mode(string mode) => new([Path.Join(Repository.Root, "build", $"{mode}.globalconfig")]);

    static Document Open(string code)
    {
        var references = Installation
            .RuntimeAssemblies.Append(Installation.ApiPath)
            .Select(path => MetadataReferenceCache.Load(new(path)));
        return new AdhocWorkspace()
            .AddProject("Library", LanguageNames.CSharp)
            .WithCompilationOptions(new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary))
            .AddMetadataReferences(references)
            .AddDocument("Code.cs", code);
    }

    static async Task<ImmutableArray<Diagnostic>> Errors(Document document, string mode)
    {
        const string AnalyzerCrashed = "AD0001";
        var compilation = await document.Project.GetCompilationAsync();
        var analysis = compilation!.WithAnalyzers([new MisuseAnalyzer()], new AnalyzerOptions([], Mode(mode)));
        var diagnostics = await analysis.GetAllDiagnosticsAsync();
        return
        [
            .. diagnostics.Where(found => found.Severity == DiagnosticSeverity.Error || found.Id == AnalyzerCrashed),
        ];
    }

    static async Task<Document> ApplyOnlyFix(Document document, Diagnostic error)
    {
        var actions = new List<CodeAction>();
        var context = new CodeFixContext(document, error, (action, _) => actions.Add(action), default);
        await new MisuseFixer().RegisterCodeFixesAsync(context);

        var operations = await actions.Single().GetOperationsAsync(default);
        var change = (ApplyChangesOperation)operations.Single();
        return change.ChangedSolution.GetDocument(document.Id)!;
    }

    static async Task<string> RestartConstant(string code)
    {
        var compilation = await Open(code).Project.GetCompilationAsync();
        var generator = new RestartGenerator().AsSourceGenerator();
        var driver = CSharpGeneratorDriver.Create([generator], optionsProvider: Mode("editor"));
        var result = driver.RunGenerators(compilation!).GetRunResult();
        return result.GeneratedTrees.Single().ToString();
    }
}
