namespace Comptime.Tests.EndToEnd;

/// <summary>A component that calls a macro changes none of the diagnostics of a Razor project.</summary>
[TestClass]
public sealed class RazorDiagnostics
{
    [TestMethod]
    public void SeveritiesAndRazorsSuppressorStillApply()
    {
        using var project = new UserProject("Console.WriteLine();", sdk: "Microsoft.NET.Sdk.Web")
        {
            // Only Razor's suppressor keeps CS8618 from this parameter.
            ["Page.razor"] = """
                <p>@ThisBuild.Version</p>
                <Misspelt />
                @code { [Parameter, EditorRequired] public string Title { get; set; } }
                """,
        };
        Assert.AreEqual("Page.razor(2) RZ10012", project.Fail().Errors);

        var output = project.Build("-p:WarningsNotAsErrors=RZ10012");
        Assert.Contains("warning RZ10012", output);
        Assert.DoesNotContain("warning CS", output);

        Assert.AreEqual("Page.razor(2) RZ10012", project.Fail().Errors);
    }
}
