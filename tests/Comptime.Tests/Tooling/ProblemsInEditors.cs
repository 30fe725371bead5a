using Comptime.Analyzers;
using Comptime.Engine.Load;
using Comptime.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace Comptime.Tests.Tooling;

[TestClass]
public sealed class ProblemsInEditors
{
    const string Saved = "[Mark]\nclass First { }\n[Mark]\nclass Second { }\n";

    [TestMethod]
    [DataRow("")]
    [DataRow("one\r\nclass Two { }\u2028three\u0085\0")]
    [DataRow("\"{0}\" \\ \\u0041 */ //> \ud83d\ude00")]
    public void MessagesStayText(string text)
    {
        var problem = new EditorProblem("CT0009", text, IsWarning: true, File: text, 3, 4, Anchor: text);
        var file = CSharpSyntaxTree.ParseText(EditorProblems.Write([problem]));

        Assert.AreEqual(problem, EditorProblems.Read(file.GetText()).Single());
        Assert.HasCount(1, file.GetRoot().DescendantTokens());
        Assert.IsEmpty(file.GetDiagnostics());
    }

    [TestMethod]
    public void HalfWrittenFileHasNoProblem()
    {
        var text = EditorProblems.Write([ProblemAt(Saved, "CT0009", line: 1, column: 2)]).TrimEnd();
        for (var length = 0; length < text.Length; length++)
        {
            Assert.IsEmpty(EditorProblems.Read(SourceText.From(text[..length])));
        }
    }

    [TestMethod]
    [DataRow(Saved, "(3,2): error CT0009: no {0}")]
    [DataRow("\n\n" + Saved, "(5,2): error CT0009: no {0}")]
    [DataRow("  [Mark]\r\n  class Second { }", "(1,4): error CT0009: no {0}")]
    [DataRow("[Mark]\nclass First { }\n", "")]
    public async Task ProblemFollowsItsDeclaration(string typed, string expected) =>
        Assert.AreEqual(expected, await Shown(typed, "editor", ProblemAt(Saved, "CT0009", line: 3, column: 2)));

    [TestMethod]
    public async Task OnlyEditorsShowProblems()
    {
        var warning = ProblemAt(Saved, "CT0012", line: 2, column: 7) with { IsWarning = true };
        Assert.AreEqual("(2,7): warning CT0012: no {0}", await Shown(Saved, "editor", warning));
        Assert.AreEqual("", await Shown(Saved, "off", warning));
    }

    [TestMethod]
    public async Task WhatTheEditorFindsItselfIsNotRepeated()
    {
        const string Code = "class A { [Comptime.Comptime] int F() => 1; }";
        EditorProblem[] problems = [ProblemAt(Code, "CT0001", 1, 35), ProblemAt(Code, "CS0103", 1, 35)];
        Assert.AreEqual(await Shown(Code, "editor"), await Shown(Code, "editor", problems));
        Assert.Contains("CT0001", await Shown(Code, "editor"));
    }

    static EditorProblem ProblemAt(string saved, string code, int line, int column) =>
        new(code, "no {0}", IsWarning: false, "Code.cs", line, column, LineAnchor.At(SourceText.From(saved), line));

    /// <summary>Asks about the one file, as a host does that never analyzes a whole project.</summary>
    static async Task<string> Shown(string code, string mode, params EditorProblem[] problems)
    {
        var tree = CSharpSyntaxTree.ParseText(code, path: "Code.cs");
        var carrier = CSharpSyntaxTree.ParseText(EditorProblems.Write(problems), path: EditorProblems.FileName);
        var references = Installation
            .RuntimeAssemblies.Append(Installation.ApiPath)
            .Select(path => MetadataReferenceCache.Load(new(path)));
        var configs = new AnalyzerConfigs([Path.Join(Repository.Root, "build", $"{mode}.globalconfig")]);
        var analysis = CSharpCompilation
            .Create("App", [tree, carrier], references)
            .WithAnalyzers([new MisuseAnalyzer()], new AnalyzerOptions([], configs));
        var model = analysis.Compilation.GetSemanticModel(tree);
        var found = await analysis.GetAnalyzerSemanticDiagnosticsAsync(model, filterSpan: null, default);
        return string.Join('\n', found).Replace("Code.cs", "");
    }
}
