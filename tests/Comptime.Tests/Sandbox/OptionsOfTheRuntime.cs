using Comptime.Engine.Evaluate;
using Comptime.Engine.Evaluate.Linux;
using Comptime.Tests.Tasks;

namespace Comptime.Tests.Sandbox;

[TestClass]
public sealed class OptionsOfTheRuntime
{
    [TestMethod]
    public void MacrosGetThoseThatChangeResults()
    {
        using var app = new Snippet(
            """
            Show(ThisBuild.Eval(() => string.Join(' ', new[] { "apple", "Zebra" }.Order())));
            Show(ThisBuild.Eval(() => new System.Globalization.CultureInfo("de-DE").TextInfo.ListSeparator));
            Show(ThisBuild.Eval(() => TimeZoneInfo.GetSystemTimeZones().Count));
            Show(ThisBuild.Eval(() => new DivideByZeroException().Message));
            Show(ThisBuild.Eval(() => $"{AppContext.GetData("Shop.Name")}|{AppContext.GetData("Shop.Empty")}|"));
            """
        )
        {
            RuntimeOptions =
            {
                ["System.Globalization.Invariant"] = "true",
                ["System.Globalization.PredefinedCulturesOnly"] = "false",
                ["System.TimeZoneInfo.Invariant"] = "true",
                ["System.Resources.UseSystemResourceKeys"] = "true",
                ["Shop.Empty"] = "",
                ["Shop.Name"] = "--a \"b\" \\",
            },
        };
        app.AssertShown("Zebra apple", ",", "1", "Arg_DivideByZero", "--a \"b\" \\||");
    }

    [TestMethod]
    public void OnlyThoseMakeMacrosRunAgain()
    {
        using var app = new Snippet("""Show(Sign()); [Comptime] static int Sign() => Math.Sign("a".CompareTo("Z"));""");
        app.AssertShown("-1");

        app.RuntimeOptions["System.GC.Server"] = "true";
        app.Build();
        Assert.AreEqual("", app.Ran);

        app.RuntimeOptions["System.Globalization.Invariant"] = "true";
        app.AssertShown("1");
    }

    [TestMethod]
    public void SpareSandboxWithOtherOptionsDoesNotFit()
    {
        using var app = new Snippet("");
        var plain = LaunchIdentityOf(app);
        Assert.AreEqual(plain, LaunchIdentityOf(app));

        app.RuntimeOptions["System.Globalization.Invariant"] = "true";
        Assert.AreNotEqual(plain, LaunchIdentityOf(app));
    }

    [TestMethod]
    public void MacrosKeepWhatAotTurnsOff()
    {
        using var app = new Snippet(
            """
            Show(ThisBuild.Eval(() => System.Text.Json.JsonSerializer.Serialize(new { A = 1 })));
            Show(ThisBuild.Eval(() => System.Runtime.CompilerServices.RuntimeFeature.IsDynamicCodeSupported));
            Show(ThisBuild.Eval(() => (string?)AppContext.GetData("Shop.IsSupported")));
            """
        )
        {
            RuntimeOptions =
            {
                ["System.Text.Json.JsonSerializer.IsReflectionEnabledByDefault"] = "false",
                ["System.Runtime.CompilerServices.RuntimeFeature.IsDynamicCodeSupported"] = "False",
                ["Shop.IsSupported"] = "False",
            },
        };
        app.AssertShown("""{"A":1}""", "True", "false");
    }

    [TestMethod]
    public void KernelDenialIsRecognizedFromAResourceKey()
    {
        if (!Landlock.IsAvailable)
        {
            Assert.Inconclusive("The kernel does not confine the sandbox here.");
        }

        using var app = new Snippet(
            """
            Show(Read()); // CT0007
            [Comptime] static object? Read() =>
                typeof(File).GetMethod("ReadAllBytes")!.Invoke(null, [Path.GetFullPath("../outside.txt")]);
            """
        )
        {
            ["../outside.txt"] = "text",
            RuntimeOptions = { ["System.Resources.UseSystemResourceKeys"] = "true" },
        };
        app.AssertReported("outside.txt");
    }

    [TestMethod]
    public void MissingIcuIsNamed()
    {
        using var app = new Snippet("""Show(ThisBuild.Eval(() => "a".CompareTo("Z")));""")
        {
            RuntimeOptions = { ["System.Globalization.AppLocalIcu"] = "1.2" },
        };
        var reply = app.Pipeline.Run(app.Request, app.Log.Add, CancellationToken.None);
        Assert.Contains("asks for ICU 1.2", reply.Problems.Single().Message);
    }

    [TestMethod]
    public void ProjectFileWinsOverTemplate()
    {
        var options = OptionsWithTemplate(
            """
            { // A comment.
              "configProperties": { "A": "file", "B": true, "C": [1, "é"], "D": "True", "System.GC.Server": true, }
            }
            """
        );
        NamedValue[] expected = [new("A", "7"), new("B", "true"), new("C", """[1,"é"]"""), new("D", "True")];
        CollectionAssert.AreEqual(expected, options.Values);
    }

    [TestMethod]
    [DataRow("{\n  \"configProperties\": ?\n}", 2)]
    [DataRow("""{ "configProperties": 1 }""", 1)]
    [DataRow("[]", 1)]
    public void BrokenTemplateIsReportedInItsFile(string template, int line)
    {
        var problem = OptionsWithTemplate(template).Problem!;
        Assert.AreEqual(
            $"CT0015 template.json:{line}",
            $"{problem.Code} {Path.GetFileName(problem.File)}:{problem.Line}"
        );
    }

    [TestMethod]
    [DataRow("10.0.1 10.0.5 10.0.9 11.0.0", "10.0.5")]
    [DataRow("10.0.1 10.0.3 10.0.10", "10.0.3")]
    [DataRow("9.0.9 10.0.10 10.0.9", "10.0.9")]
    [DataRow("8.0.1 9.0.9 11.0.0", "9.0.9")]
    [DataRow("11.0.0-preview.1", null)]
    public void OtherFrameworksMatchTheRuntime(string installed, string? expected) =>
        Assert.AreEqual(expected, SharedFrameworkFiles.ChooseVersion(installed.Split(' '), runtime: "10.0.5"));

    static RuntimeOptions OptionsWithTemplate(string template)
    {
        using var project = new TaskProject { ["template.json"] = template };
        project.Task.RuntimeOptions =
        [
            TaskProject.Property("A", "007"),
            TaskProject.Item("template", "TemplatePath=template.json"),
        ];
        return RuntimeOptions.Of(project.Request.Environment, libraryFiles: []);
    }

    static string LaunchIdentityOf(Snippet app)
    {
        var context = new EvaluationContext(
            app.Compilation,
            app.MacroEnvironment,
            app.Settings,
            SandboxPool.Empty,
            app.Log.Add,
            CancellationToken.None
        );
        return context.Launch.Identity;
    }
}
