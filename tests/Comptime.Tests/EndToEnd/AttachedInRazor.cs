using Comptime.Tests.Attach;

namespace Comptime.Tests.EndToEnd;

/// <summary>A component's code is the user's own, though it reaches the compiler through a generator.</summary>
[TestClass]
public sealed class AttachedInRazor
{
    const string Page = """
        @namespace Shop
        @attribute [Write(Members = "public static int Added => 1;")]
        <p>@Added @Next()</p>
        @code {
            [Write(Body = "RESULT + Added")]
            public static string Next() => Here();

            [Write(Body = "2")] public static partial int Half();

            public static string After() => Here();

            static string Here(
                [System.Runtime.CompilerServices.CallerFilePath] string file = "",
                [System.Runtime.CompilerServices.CallerLineNumber] int line = 0) => $"{Path.GetFileName(file)}:{line}+";
        }
        """;

    [TestMethod]
    public void AComponentTakesMembersAndWrappers()
    {
        const string Program = "Console.WriteLine($\"{Shop.Page.Next()} {Shop.Page.Half()} {Shop.Page.After()}\");";
        using var project = new UserProject(Program, sdk: "Microsoft.NET.Sdk.Web")
        {
            ["Write.cs"] = WritingAttributes.Source,
            ["Page.razor"] = Page,
        };
        Assert.AreEqual("Page.razor:6+1 2 Page.razor:10+", project.BuildAndRun().Trim());

        project["Page.razor"] = Page.Replace("RESULT + Added", "RESULT + Missing");
        Assert.AreEqual("Page.razor(5) CT0012", project.Fail().Errors);
    }
}
