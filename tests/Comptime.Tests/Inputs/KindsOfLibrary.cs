using System.Reflection.PortableExecutable;
using System.Resources;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Load;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Comptime.Tests.Inputs;

/// <summary>Libraries that a woven copy could easily fail to stand in for.</summary>
[TestClass]
public sealed class KindsOfLibrary
{
    const string Web = "Microsoft.AspNetCore.App";

    static readonly byte[] PublicKey = typeof(KindsOfLibrary).Assembly.GetName().GetPublicKey()!;

    [TestMethod]
    public void StrongNamedLibraryStillSeesTheInternalsOfItsFriend()
    {
        using var app = new Snippet("Show(Read()); [Comptime] static string Read() => Front.Read();")
        {
            ["a.txt"] = "a",
        };
        var back = $$"""
            [assembly: System.Runtime.CompilerServices.InternalsVisibleTo(
                "Front, PublicKey={{Convert.ToHexString(PublicKey)}}")]
            class Back { internal static string Read() => System.IO.File.ReadAllText("a.txt"); }
            """;
        const string Front = """
            public class Front
            {
                public static string Read() => Back.Read() + typeof(Back).Assembly.GetName().GetPublicKey().Length;
            }
            """;
        app.Libraries.Add(WriteSigned(app, "libraries/Back.dll", back));
        app.Libraries.Add(WriteSigned(app, "libraries/Front.dll", Front));
        app.AssertShown($"a{PublicKey.Length}");
        app.Build();
        Assert.AreEqual("", app.Ran);

        app["a.txt"] = "b";
        app.AssertShown($"b{PublicKey.Length}");
    }

    [TestMethod]
    public void ReadyToRunLibraryIsWatched()
    {
        using var app = new Snippet(
            """
            using Microsoft.Extensions.FileSystemGlobbing;

            Show(Count());
            [Comptime] static int Count() => new Matcher().AddInclude("*.txt").GetResultsInFullPath("data").Count();
            """
        )
        {
            ["data/a.txt"] = "",
        };
        var image = File.ReadAllBytes(WebAssembly("Microsoft.Extensions.FileSystemGlobbing"));
        if (new PEHeaders(new MemoryStream(image)).CorHeader!.ManagedNativeHeaderDirectory.Size == 0)
        {
            Assert.Inconclusive("This build of ASP.NET Core is not compiled ahead of time.");
        }

        const string Copy = "libraries/Microsoft.Extensions.FileSystemGlobbing.dll";
        app.Write(Copy, image);
        app.Libraries.Add(app.PathOf(Copy));
        app.AssertShown("1");
        app.Build();
        Assert.AreEqual("", app.Ran);

        app["data/b.txt"] = "";
        app.AssertShown("2");
    }

    [TestMethod]
    public void AspNetCoreIsWatched()
    {
        using var app = new Snippet(
            """
            using Microsoft.AspNetCore.WebUtilities;
            using Microsoft.Extensions.Configuration;

            Show(Link()); Show(Setting());
            [Comptime] static string Link() => QueryHelpers.AddQueryString("/find", "q", "a b");
            [Comptime] static string? Setting() => new ConfigurationBuilder().AddIniFile("app.ini").Build()["name"];
            """
        )
        {
            ["app.ini"] = "name=one",
        };
        string[] assemblies =
        [
            "Microsoft.AspNetCore.WebUtilities",
            "Microsoft.Extensions.Configuration",
            "Microsoft.Extensions.Configuration.Abstractions",
            "Microsoft.Extensions.Configuration.Ini",
            "Microsoft.Extensions.FileProviders.Abstractions",
            "Microsoft.Extensions.Primitives",
        ];
        app.FrameworkReferences.AddRange(
            assemblies.Select(name => new CompilerReference(WebAssembly(name), Framework: Web))
        );
        app.AssertShown("/find?q=a%20b", "one");
        app.Build();
        Assert.AreEqual("", app.Ran);

        app["app.ini"] = "name=two";
        app.AssertShown("/find?q=a%20b", "two");
    }

    [TestMethod]
    [DataRow(true, DisplayName = "listed by the build")]
    [DataRow(false, DisplayName = "only beside the library")]
    public void SatelliteCountsForEachCall(bool isListed)
    {
        using var app = new Snippet(
            "Show(Greet(1)); Show(Greet(2)); [Comptime] static string Greet(int n) => Lib.Greet() + n;"
        );
        const string Library = """
            public class Lib
            {
                public static string Greet() => new System.Resources.ResourceManager("Texts", typeof(Lib).Assembly)
                    .GetString("Greeting", new System.Globalization.CultureInfo("de"));
            }
            """;
        app.Libraries.Add(WriteSigned(app, "libraries/Lib.dll", Library, Texts("Texts.resources", "Hello")));

        void Translate(string greeting)
        {
            const string Culture = """[assembly: System.Reflection.AssemblyCulture("de")]""";
            WriteSigned(app, "libraries/de/Lib.resources.dll", Culture, Texts("Texts.de.resources", greeting));
        }

        if (isListed)
        {
            app.RuntimeFiles.Add(app.PathOf("libraries/de/Lib.resources.dll"));
        }
        else
        {
            app.AssertShown("Hello1", "Hello2");
        }

        Translate("Hallo");
        app.AssertShown("Hallo1", "Hallo2");
        app.Build();
        Assert.AreEqual("", app.Ran);

        Translate("Servus");
        app.AssertShown("Servus1", "Servus2");
    }

    static string WebAssembly(string name) =>
        SharedFrameworkFiles
            .For([new CompilerReference(name, Framework: Web)])
            .Single(path => Path.GetFileNameWithoutExtension(path) == name);

    static ResourceDescription Texts(string name, string greeting)
    {
        using var content = new MemoryStream();
        using (var writer = new ResourceWriter(content))
        {
            writer.AddResource("Greeting", greeting);
        }

        var bytes = content.ToArray();
        return new ResourceDescription(name, () => new MemoryStream(bytes), isPublic: true);
    }

    /// <returns>The full path of the new assembly.</returns>
    static string WriteSigned(Snippet app, string file, string code, params ResourceDescription[] resources)
    {
        var compilation = CSharpCompilation.Create(
            Path.GetFileNameWithoutExtension(file),
            [CSharpSyntaxTree.ParseText(code)],
            app.Compilation.References.Select(MetadataReferenceCache.Load),
            new(OutputKind.DynamicallyLinkedLibrary, cryptoPublicKey: [.. PublicKey], publicSign: true)
        );
        using var image = new MemoryStream();
        var result = compilation.Emit(image, manifestResources: resources);
        Assert.IsTrue(result.Success, string.Join('\n', result.Diagnostics));
        app.Write(file, image.ToArray());
        return app.PathOf(file);
    }
}
