namespace Comptime.Tests.Tooling;

/// <summary>What the engine reports in a generator's place has the severity that the compiler would give it.</summary>
[TestClass]
public sealed class GeneratorSeverities
{
    // The engine knows Razor's generator by this name. RZ1 is in a page, as Razor's are, and RZ2 is in a C# file.
    const string Razor = """
        [Generator]
        class RazorSourceGenerator : SimpleGenerator
        {
            protected override void Write(SourceProductionContext output, Compilation project)
            {
                output.AddSource("Page.g.cs", "class Page { string Text => ThisBuild.Version; }");
                Warn(output, "RZ1", Location.Create("Page.razor", default, default));
                Warn(output, "RZ2", Program(project).GetRoot().GetFirstToken().GetLocation());
            }

            static void Warn(SourceProductionContext output, string id, Location at) =>
                output.ReportDiagnostic(Diagnostic.Create(new(id, id, id, id, DiagnosticSeverity.Warning, true), at));
        }
        """;

    [TestMethod]
    public void SwitchesAndConfigurationSetTheSeverity()
    {
        using var project = new GeneratorProject("Show(1);");
        project.AddAssembly(Razor);
        var snippet = project.Snippet;
        snippet["rules.ruleset"] = """
            <RuleSet Name="Rules" ToolsVersion="10.0">
              <Rules AnalyzerId="Razor" RuleNamespace="Razor"><Rule Id="RZ1" Action="Error" /></Rules>
            </RuleSet>
            """;

        AssertReports(project, "warning RZ1, warning RZ2");
        AssertReports(project, "error RZ1, error RZ2", "/warnaserror");
        AssertReports(project, "error RZ1, warning RZ2", "/warnaserror+:RZ1");
        AssertReports(project, "warning RZ1, error RZ2", "/warnaserror", "/warnaserror-:RZ1");
        AssertReports(project, "error RZ2", "/nowarn:RZ1", "/warnaserror");
        AssertReports(project, "", "/warn:0");
        AssertReports(project, "error RZ1, warning RZ2", "/ruleset:rules.ruleset");

        snippet[".globalconfig"] = "is_global = true\ndotnet_diagnostic.RZ1.severity = error";
        AssertReports(project, "error RZ1, warning RZ2");

        snippet[".globalconfig"] = "is_global = true\ndotnet_diagnostic.RZ1.severity = suggestion";
        snippet[".editorconfig"] = "[*.cs]\ndotnet_diagnostic.RZ2.severity = error";
        AssertReports(project, "error RZ2");

        snippet["Program.cs"] = "#pragma warning disable RZ2\nShow(1);";
        AssertReports(project, "");
    }

    static void AssertReports(GeneratorProject project, string expected, params string[] switches)
    {
        project.Snippet.Options.Clear();
        project.Snippet.Options.AddRange(["/out:App.exe", .. switches]);
        var problems = project.Expand().Problems;
        var reported = problems.Select(problem => (problem.IsWarning ? "warning " : "error ") + problem.Code);
        Assert.AreEqual(expected, string.Join(", ", reported), string.Join('\n', problems.AsEnumerable()));
    }
}
