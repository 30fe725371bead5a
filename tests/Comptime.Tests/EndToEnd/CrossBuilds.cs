using System.IO.Compression;
using System.Runtime.InteropServices;

namespace Comptime.Tests.EndToEnd;

[TestClass]
public sealed class CrossBuilds
{
    [TestMethod]
    public void MacrosGetTheBuildMachinesFilesAndTheProgramsOptions()
    {
        using var project = new UserProject(
            """
            Say();

            [Comptime] static void Say() =>
                ThisBuild.Warn($"{Part.Name()} {AppContext.GetData("Shop.Name")} {"a".CompareTo("Z") > 0}");
            """,
            properties: """
            <RuntimeIdentifier>freebsd-arm64</RuntimeIdentifier><PlatformTarget>ARM64</PlatformTarget>
            <UseAppHost>false</UseAppHost><InvariantGlobalization>true</InvariantGlobalization>
            <RestoreAdditionalProjectSources>../feed</RestoreAdditionalProjectSources>
            <WarningsNotAsErrors>CT0010</WarningsNotAsErrors>
            """,
            items: """<PackageReference Include="Comptime.TestPart" Version="1.0.0" />"""
        );
        project["runtimeconfig.template.json"] = """{ "configProperties": { "Shop.Name": "first" } }""";
        PackPart(project);
        Assert.Contains("CT0010: here first True", project.Build());

        project["runtimeconfig.template.json"] = """{ "configProperties": { "Shop.Name": "second" } }""";
        Assert.Contains("CT0010: here second True", project.Build("--no-restore"));
    }

    static void PackPart(UserProject project)
    {
        using var bytes = new MemoryStream();
        using (var package = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            var manifest =
                """
                <package><metadata>
                  <id>Comptime.TestPart</id><version>1.0.0</version><authors>Test</authors><description>A</description>
                </metadata></package>
                """u8;
            Add(package, "Comptime.TestPart.nuspec", manifest);
            Add(package, "lib/net10.0/Part.dll", CompilePart("anywhere"));
            Add(package, "runtimes/freebsd-arm64/lib/net10.0/Part.dll", CompilePart("there"));
            Add(package, $"runtimes/{RuntimeInformation.RuntimeIdentifier}/lib/net10.0/Part.dll", CompilePart("here"));
        }

        project.Write("../feed/Comptime.TestPart.1.0.0.nupkg", bytes.ToArray());
    }

    static void Add(ZipArchive package, string path, ReadOnlySpan<byte> content)
    {
        using var entry = package.CreateEntry(path).Open();
        entry.Write(content);
    }

    static byte[] CompilePart(string name)
    {
        using var library = new Snippet($$"""public static class Part { public static string Name() => "{{name}}"; }""")
        {
            Options = ["/target:library", "/out:Part.dll"],
        };
        return new Compiled(library.Compilation, new()).Image;
    }
}
