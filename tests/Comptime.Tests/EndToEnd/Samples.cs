using System.Text;
using System.Text.RegularExpressions;
using Comptime.Engine.Load;

namespace Comptime.Tests.EndToEnd;

[TestClass]
public sealed partial class Samples
{
    [TestMethod]
    [DataRow("Hello", @"^Version 1\.0\.0, built \d{4}-.*\nThis line was read.*\nThere are 78498 primes")]
    [DataRow("Stamp", @"^2\.1\.0-beta$")]
    [DataRow("Content", @"^queries/sales.sql: select(.|\n)*Stock runs on Friday, with 100 rows")]
    public void Prints(string sample, string pattern)
    {
        using var project = new UserProject();
        project.CopySamples(sample);
        Assert.MatchesRegex(pattern, project.Dotnet("run", "--project", sample));
    }

    [TestMethod]
    public void Routes()
    {
        using var project = new UserProject();
        project.CopySamples("Routes");
        Assert.AreEqual(
            "/shops/north%20%26%20south/items/42\n/search?q=tea%2Fcoffee%3F&max=9.5",
            project.Dotnet("run", "--project", "Routes")
        );
        var assembly = File.ReadAllBytes(project.PathOf("Routes/bin/Debug/net10.0/Routes.dll"));
        Assert.AreEqual(-1, assembly.AsSpan().IndexOf(Encoding.Unicode.GetBytes("audit")));

        project["Routes/Program.cs"] = "Routes.Url(\"itme\", 1, 2);\nRoutes.Url(\"item\", 1);";
        Assert.AreEqual("Program.cs(1) CT0009, Program.cs(2) CT0009", project.Fail("Routes").Errors);
    }

    [TestMethod]
    public void AttachedMacros()
    {
        using var project = new UserProject();
        project.CopySamples("Attached");
        Assert.AreEqual(
            """
            Waiting for payment, Shipped
            True
            OrderView { Id = #7, Status = Open }
            Count is now 3
            request 1 for tea
            request 2 for tea
            request 3 for milk
            Total took N ms
            5.0 EUR
            """,
            Milliseconds().Replace(project.Dotnet("run", "--project", "Attached"), "N ms")
        );
    }

    [TestMethod]
    public void Assertions()
    {
        using var project = new UserProject();
        project.CopySamples("Assert");
        Assert.AreEqual("Program.cs(3): args.Length > 0 does not hold.", project.Dotnet("run", "--project", "Assert"));
        Assert.AreEqual("No assertion failed.", project.Dotnet("run", "--project", "Assert", "-p:Assertions=false"));
    }

    [TestMethod]
    public void SiteFromMarkdownAndYaml()
    {
        const string Assembly = "Site/bin/Debug/net10.0/Site.dll";
        using var project = new UserProject();
        project.CopySamples("Site");

        // The sample takes its packages' versions from the repository's list, which has none for Comptime itself.
        project["../Directory.Packages.props"] = File.ReadAllText(
            Path.Join(Repository.Root, "Directory.Packages.props")
        );
        project["../Directory.Build.targets"] = project["../Directory.Build.targets"]
            .Replace("Version=", "VersionOverride=");

        project.Build("Site");
        Assert.MatchesRegex(
            @"<title>Tea &amp; Biscuits</title>\n.*""hours.html"">Opening hours.*\n<h1>Welcome</h1>",
            project.Run(Assembly)
        );
        Assert.Contains("<td>Saturday</td>", project.Dotnet(Assembly, "hours.html"));

        var shipped = Directory.GetFiles(project.PathOf("Site/bin"), "*.dll", SearchOption.AllDirectories);
        Lines.AssertEqual([project.PathOf(Assembly)], shipped.Select(Path.GetFullPath));
        Assert.DoesNotMatchRegex("Markdig|YamlDotNet", project[Assembly]);
        Assert.DoesNotMatchRegex("Markdig|YamlDotNet", project[Path.ChangeExtension(Assembly, "deps.json")]);

        project.Delete("Site/pages/hours.md");
        Assert.AreEqual("Program.cs(2) CT0009", project.Fail("Site").Errors);
    }

    [TestMethod]
    public async Task WebPageWithStyles()
    {
        using var project = new UserProject();
        project.CopySamples("Web", "Styles");
        project.Build("Web");
        using var server = project.Start(
            Installation.DotnetPath,
            "Web/bin/Debug/net10.0/Web.dll",
            "--urls",
            "http://127.0.0.1:0"
        );
        try
        {
            var line = "";
            while (!line.Contains("Now listening on: "))
            {
                line = await server.StandardOutput.ReadLineAsync()
                    ?? throw new AssertFailedException(await server.StandardError.ReadToEndAsync());
            }

            using var client = new HttpClient(new HttpClientHandler { UseProxy = false })
            {
                BaseAddress = new(line.Split(' ')[^1]),
            };
            Assert.MatchesRegex(
                @"flex hover:bold hover:red(.|\n)*Version 1\.0\.0(.|\n)*built \d{4}-",
                await client.GetStringAsync(new Uri("/", UriKind.Relative))
            );
            var sheet = await client.GetStringAsync(new Uri("/site.css", UriKind.Relative));
            Assert.Contains(@".hover\:bold:hover { font-weight: 700; }", sheet);
            Assert.DoesNotContain("hidden", sheet);
        }
        finally
        {
            server.Kill();
            await server.WaitForExitAsync();
        }

        project["Web/Home.razor"] = project["Web/Home.razor"].Replace("grey", "gray");
        Assert.AreEqual("Home.razor(14) CT0009", project.Fail("Web").Errors);
    }

    [GeneratedRegex(@"\d+ ms")]
    private static partial Regex Milliseconds();
}
