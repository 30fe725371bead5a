namespace Comptime.Tests.EndToEnd;

/// <summary>The targets silence the compiler's error at an exported attribute only where its macro runs.</summary>
[TestClass]
public sealed class ExportedAttributes
{
    [TestMethod]
    public void ItRunsWithComptimeAndIsAnErrorWithout()
    {
        using var project = new UserProject(
            """
            Job.Run();
            static class Job { [Announce] public static void Run() => Console.Write("working"); }
            """,
            items: """<ProjectReference Include="../lib/Lib.csproj" GlobalPropertiesToRemove="UseComptime" />"""
        );

        // This framework has no ExperimentalAttribute, and its language is C# 7.3.
        project["../lib/Lib.csproj"] = $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>netstandard2.0</TargetFramework>
                <Nullable>disable</Nullable>
                <ImplicitUsings>disable</ImplicitUsings>
                <ProduceReferenceAssembly>true</ProduceReferenceAssembly>
              </PropertyGroup>
              <ItemGroup>{UserProject.Package}</ItemGroup>
            </Project>
            """;
        project["../lib/Announce.cs"] = """
            public sealed class AnnounceAttribute : System.Attribute
            {
                [Comptime.ComptimeAttach(Export = true)]
                void Apply(Comptime.MacroDeclaration it) => it.SetBody($"System.Console.Write(1); {it.Body}");
            }
            """;

        Assert.AreEqual("1working", project.BuildAndRun("-p:NoWarn=CS1591").Trim());

        var (errors, output) = project.Fail("-p:UseComptime=false", "--no-restore");
        Assert.AreEqual("Program.cs(2) CT0017", errors);
        Assert.Contains("Comptime.MSBuild", output);
    }
}
