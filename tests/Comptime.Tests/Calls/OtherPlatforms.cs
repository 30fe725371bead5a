using System.Reflection.PortableExecutable;
using Comptime.Engine.Load;
using Comptime.Tests.Tasks;

namespace Comptime.Tests.Calls;

[TestClass]
public sealed class OtherPlatforms
{
    [TestMethod]
    public void LibrariesForEachProcessor()
    {
        string[] platforms = ["x86", "x64", "arm", "arm64"];
        using var app = new Snippet(
            string.Concat(platforms.Select(name => $"Show(ThisBuild.Eval(() => Plain{name}.Name())); "))
                + "Show(Exporting.Name(1));"
        );
        foreach (var platform in platforms)
        {
            var source =
                $$"""public static class Plain{{platform}} { public static string Name() => "{{platform}}"; }""";
            AddLibrary(app, $"Plain{platform}", platform, source);
        }

        AddLibrary(
            app,
            "Exporting",
            "x86",
            """public static class Exporting { [Comptime(Export = true)] public static int Name(int n) => n; }"""
        );
        app.AssertShown([.. platforms, "1"]);
    }

    [TestMethod]
    public void LibraryWithMachineCodeIsRefused()
    {
        using var app = new Snippet("Show(ThisBuild.Eval(() => Mixed.One())); // CT0008");
        AddLibrary(app, "Mixed", "arm", "public static class Mixed { public static int One() => 1; }");
        var image = File.ReadAllBytes(app.PathOf("Mixed.dll"));
        var flagsOffset = new PEHeaders(new MemoryStream(image)).CorHeaderStartOffset + 16;
        image[flagsOffset] -= (byte)CorFlags.ILOnly;
        app.Write("Mixed.dll", image);
        app.AssertReported("Mixed.dll' holds machine code");
    }

    [TestMethod]
    [OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
    public void MissingFrameworkIsNamed()
    {
        using var app = new Snippet("Show(ThisBuild.Eval(() => Window.One()));");
        AddLibrary(app, "PresentationCore", "anycpu", "public static class Window { public static int One() => 1; }");
        var references = Array.ConvertAll(app.Compilation.References, MoveToDesktopFramework);
        var request = app.Request with
        {
            Compilation = app.Compilation with { References = references },
            Environment = app.MacroEnvironment with { RuntimeFiles = [] },
        };
        var reply = app.Pipeline.Run(request, app.Log.Add, CancellationToken.None);
        Assert.Contains("does not have its framework, Microsoft.WindowsDesktop.App.", reply.Problems.Single().Message);

        static CompilerReference MoveToDesktopFramework(CompilerReference reference)
        {
            if (Path.GetFileName(reference.Path) != "PresentationCore.dll")
            {
                return reference;
            }

            return reference with
            {
                Framework = "Microsoft.WindowsDesktop.App.WPF",
            };
        }
    }

    [TestMethod]
    [DataRow(@"dotnet\packs\Microsoft.WindowsDesktop.App.Ref\10.0.0\ref\net10.0", "Microsoft.WindowsDesktop.App")]
    [DataRow("packages/microsoft.netcore.app.ref/8.0.0/ref/net8.0", "Microsoft.NETCore.App")]
    [DataRow("packages/shop.ref/1.0.0/ref/net8.0", "")]
    public void ReferenceWithoutMetadataIsKnownByItsPack(string folder, string framework)
    {
        using var project = new TaskProject();
        project.Task.References = [TaskProject.Item($"{folder}/WindowsBase.dll")];
        Assert.AreEqual(framework, project.Request.Compilation.References.Single().Framework);
    }

    [TestMethod]
    [OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
    public void NewerRuntimeBesideTheEnginesIsNotUsed()
    {
        using var app = new Snippet(
            "Show(ThisBuild.Eval(() => Path.GetFileName(Path.GetDirectoryName(typeof(int).Assembly.Location))));"
        );
        var version = Path.GetFileName(Installation.RuntimeDirectory);
        var runtimes = Directory.CreateDirectory(app.PathOf("../dotnet/shared/Microsoft.NETCore.App")).FullName;
        Directory.CreateSymbolicLink(Path.Join(runtimes, version), Installation.RuntimeDirectory);
        app["../dotnet/shared/Microsoft.NETCore.App/99.0.0/Microsoft.NETCore.App.deps.json"] = "{}";
        Directory.CreateSymbolicLink(
            app.PathOf("../dotnet/host"),
            Path.GetFullPath("../host", Installation.SharedFrameworks)
        );
        File.Copy(Installation.DotnetPath, app.PathOf("../dotnet/dotnet"));
        app.Variables["DOTNET_ROLL_FORWARD"] = "LatestMajor";

        var environment = app.MacroEnvironment with { DotnetPath = app.PathOf("../dotnet/dotnet") };
        var reply = app.Pipeline.Run(
            app.Request with
            {
                Environment = environment,
            },
            app.Log.Add,
            CancellationToken.None
        );
        Assert.IsTrue(reply.Succeeded, string.Join('\n', reply.Problems.AsEnumerable()));
        Lines.AssertEqual([version], new Compiled(app.Compilation, reply).RunForText());
    }

    static void AddLibrary(Snippet app, string name, string platform, string source)
    {
        using var library = new Snippet(source)
        {
            Options = ["/target:library", $"/out:{name}.dll", $"/platform:{platform}"],
        };
        app.Write($"{name}.dll", library.Build().Image);
        app.Libraries.Add(app.PathOf($"{name}.dll"));
    }
}
