using Comptime.Tasks;
using CsCheck;
using Microsoft.Build.Framework;
using Microsoft.CodeAnalysis.CSharp;
using static Comptime.Tests.Tasks.TaskProject;

namespace Comptime.Tests.Tasks;

/// <summary>What a <c>CompilerResponseFile</c> tells the compiler, it tells macros.</summary>
[TestClass]
public sealed class ResponseFiles
{
    [TestMethod]
    public void SwitchesMeanWhatTheyDoToTheCompiler()
    {
        string[] pieces =
        [
            "-define:A",
            "/d:B;C",
            "-DEFINE:\"D;E\"",
            "\"-define:F\"",
            "-checked+",
            "/checked-",
            "-langversion:9",
            "-out:\"My App.exe\"",
            "#",
            "#-define:G",
            "@nested.rsp",
            "@\"sub folder/inner.rsp\"",
            "\n",
            "\r\n",
            "\t",
        ];
        using var project = new TaskProject
        {
            ["nested.rsp"] = "\uFEFF-define:NESTED -checked",
            ["sub folder/inner.rsp"] = "-define:INNER",
        };
        var pieceLists = Gen.Int[0, pieces.Length - 1].Select(index => pieces[index]).Array[0, 12];
        var random = new PCG(1, 14);
        for (var round = 0; round < 200; round++)
        {
            var text = string.Join(' ', pieceLists.Generate(random, null, out _));
            project["extra.rsp"] = text;
            var switches = CompilerSwitches.From(Read(project).Options);
            Assert.AreEqual(MeaningOf(["@extra.rsp"], project), MeaningOf(switches, project), text);
        }
    }

    [TestMethod]
    public void FilesAreFoundAndBecomeInputs()
    {
        using var project = new TaskProject
        {
            ["extra.rsp"] = """
                "more/a;b.cs" -recurse:deep/*.cs
                -lib:libs -r:Old=Old.dll -link:libs/Com.dll
                -resource:notes.txt,Notes -additionalfile:notes.txt -analyzer:libs/Com.dll -analyzerconfig:notes.txt
                """,
            ["more/a;b.cs"] = "",
            ["deep/er/C.cs"] = "",
            ["libs/Old.dll"] = "",
            ["libs/Com.dll"] = "",
            ["notes.txt"] = "",
        };
        var task = Read(project);
        project.Task.References = task.References;
        project.Task.Resources = task.Resources;
        var compilation = project.Request.Compilation;

        CompilerReference[] references =
        [
            new(project.PathOf("libs/Old.dll"), Aliases: "Old"),
            new(project.PathOf("libs/Com.dll"), EmbedsInteropTypes: true),
        ];
        CollectionAssert.AreEqual(references, compilation.References);
        Assert.AreEqual(new ResourceFile("Notes", project.PathOf("notes.txt"), ""), compilation.Resources.Single());
        Assert.AreEqual("a;b.cs C.cs", NamesOf(task.Sources));
        Assert.AreEqual("Com.dll", NamesOf(task.Analyzers));
        Assert.AreEqual("notes.txt notes.txt", NamesOf([.. task.AdditionalFiles, .. task.AnalyzerConfigs]));
        Assert.AreEqual("extra.rsp a;b.cs C.cs Old.dll Com.dll notes.txt", NamesOf(task.Inputs.DistinctBy(PathOf)));
    }

    [TestMethod]
    [DataRow("")]
    [DataRow("@missing.rsp missing.cs no/folder/*.cs")]
    [DataRow("\"\" \" - / -r -r: -r:= -r:a= -resource: -recurse: -lib:")]
    [DataRow("@")]
    public void MistakesAreLeftToTheCompiler(string text)
    {
        using var project = new TaskProject { ["extra.rsp"] = text };
        var task = Read(project);
        Assert.AreEqual("", NamesOf([.. task.Sources, .. task.References, .. task.Resources]));
    }

    [TestMethod]
    [DataRow("-debug:portable", true)]
    [DataRow("-debug+ -debug-", false)]
    public void LastDebugSwitchDecidesAboutThePdb(string text, bool hasPdb)
    {
        using var project = new TaskProject { ["extra.rsp"] = text };
        Assert.AreEqual(hasPdb, Read(project).HasPdb);
    }

    [TestMethod]
    public void FileThatIncludesItselfIsAnErrorAtItsLine()
    {
        using var project = new TaskProject { ["extra.rsp"] = "@inner.rsp", ["inner.rsp"] = "-unsafe\n@extra.rsp" };
        Assert.IsFalse(CreateTask(project).Execute());
        var error = Assert.ContainsSingle(project.MSBuild.Errors);
        Assert.AreEqual(("CT0015", project.PathOf("inner.rsp"), 2), (error.Code, error.File, error.LineNumber));
    }

    [TestMethod]
    public void SourceIsNotHandedToTheCompilerTwice()
    {
        using var project = new TaskProject { ["extra.rsp"] = "More.cs", ["More.cs"] = "" };
        project.Task.Sources = [Item("Program.cs"), .. Read(project).Sources];
        project.StoreLastBuild(new BuildReply { Copies = [new NamedValue(project.PathOf("Program.cs"), "Copy.cs")] });
        project.AssertSucceeds();
        Assert.AreEqual("Copy.cs", NamesOf(project.Task.RewrittenSources));
    }

    [TestMethod]
    public void SourceThatNeedsRewritingIsRefused()
    {
        using var project = new TaskProject { ["extra.rsp"] = "Program.cs" };
        project.Task.Sources = Read(project).Sources;
        project.StoreLastBuild(new BuildReply { Copies = [new NamedValue(project.PathOf("Program.cs"), "Copy.cs")] });
        var error = project.Fail();
        Assert.AreEqual(("CT0013", project.PathOf("Program.cs")), (error.Code, error.File));
        Assert.Contains("extra.rsp", error.Message!);
    }

    static ReadResponseFiles CreateTask(TaskProject project) =>
        new()
        {
            BuildEngine = project.MSBuild,
            ProjectDirectory = project.Root,
            ResponseFiles = [Item("extra.rsp")],
        };

    static ReadResponseFiles Read(TaskProject project)
    {
        var task = CreateTask(project);
        Assert.IsTrue(task.Execute(), string.Join('\n', project.MSBuild.Errors.Select(error => error.Message)));
        return task;
    }

    static string MeaningOf(string[] switches, TaskProject project)
    {
        var parsed = CSharpCommandLineParser.Default.Parse([.. switches, "Program.cs"], project.Root, null);
        var symbols = string.Join(',', parsed.ParseOptions.PreprocessorSymbolNames);
        var isChecked = parsed.CompilationOptions.CheckOverflow;
        return $"{symbols} {isChecked} {parsed.ParseOptions.LanguageVersion} {parsed.CompilationName}";
    }

    static string PathOf(ITaskItem item) => item.ItemSpec;

    static string NamesOf(IEnumerable<ITaskItem> items) =>
        string.Join(' ', items.Select(item => Path.GetFileName(item.ItemSpec)));
}
