namespace Comptime.Tests.Calls;

[TestClass]
public sealed class Libraries
{
    [TestMethod]
    public void LibraryWithExportedAndBakedMacros()
    {
        using var library = new Snippet(
            """
            public static class Lib
            {
                [Comptime(Export = true)]
                public static string Read(string path) => File.ReadAllText(path) + Embed.Text(path);
                [Comptime] public static string Baked => File.ReadAllText("note.txt");
                [ComptimeExpand(nameof(Quote), Export = true)]
                public static string Text(int value) => throw new NotSupportedException();
                static string Quote(MacroCall call) => call.Literal(call.Arguments[0].Text);
            }
            """
        )
        {
            Options = ["/target:library", "/out:Lib.dll"],
            ["note.txt"] = "library",
        };
        var built = library.Build();
        library.Write("Lib.dll", built.Image);
        Assert.IsTrue(built.Holds("Comptime.Macro.v1"));
        Assert.IsTrue(built.Holds("M:Lib.Read(System.String)"));
        Assert.IsFalse(built.Holds("ComptimeAttribute"));

        using var app = new Snippet("""Show(Lib.Read("note.txt")); Show(Lib.Baked); Show(Lib.Text(args.Length + 1));""")
        {
            ["note.txt"] = "app",
        };
        app.Libraries.Add(library.PathOf("Lib.dll"));
        app.AssertShown("appapp", "library", "args.Length + 1");
        app.Build();
        Assert.AreEqual("", app.Ran);

        app["Program.cs"] = """Lib.Read("../outside.txt"); // CT0007""";
        app.Settings = new() { Sandbox = SandboxMode.Portable };
        app.AssertReported();
    }

    [TestMethod]
    public void BakedMacroKeepsOnlyTheAttributesThatStillApply()
    {
        using var library = new Snippet(
            """
            public static partial class About
            {
                [Comptime] [field: Mark] public static string Motto => field ??= "onwards".ToUpperInvariant();
                [field: Mark] [Comptime, Mark] public static string Name { get => field; } = "name";
                [field: Mark] public static partial string Split { get; }
                [Comptime] public static partial string Split => field ?? "split";
                [Comptime] [field: Mark] public static string Fieldless => "has its warning either way";
            }

            class MarkAttribute : Attribute;
            """
        )
        {
            Options = ["/target:library", "/out:Lib.dll"],
        };
        var built = library.Build();

        Assert.EndsWith("Program.cs:7 CS0657", built.Warnings.Single());
        Assert.IsTrue(built.Holds("ONWARDS"));
        var name = built.Compilation.GetTypeByMetadataName("About")!.GetMembers("Name").Single();
        Assert.AreEqual("MarkAttribute", name.GetAttributes().Single().ToString());
    }

    [TestMethod]
    [OSCondition(OperatingSystems.Linux)]
    public void BakedNativeMacroIsNoLongerImported()
    {
        using var library = new Snippet(
            """
            using System.Runtime.InteropServices;

            public static class Machine
            {
                [Comptime, DllImport("libc")] public static extern int getpagesize();
                [DllImport("libc"), Obsolete, Comptime] public static extern int getdtablesize();
            }
            """
        )
        {
            Options = ["/target:library", "/out:Lib.dll"],
        };
        var built = library.Build();

        Assert.IsEmpty(built.Warnings);
        Assert.IsFalse(built.Holds("libc"));
    }

    [TestMethod]
    public void ExportedMacroReflectsOverItsCaller()
    {
        using var library = new Snippet(
            """
            public static class Lib
            {
                [Comptime(Export = true)] public static int Count<T>() =>
                    typeof(T).Assembly.GetTypes().Count(type => type.IsClass && type.IsAssignableTo(typeof(T)));
            }
            """
        )
        {
            Options = ["/target:library", "/out:Lib.dll"],
        };
        library.Write("Lib.dll", library.Build().Image);
        using var app = new Snippet(
            "Show(Lib.Count<IPlugin>()); interface IPlugin; class A : IPlugin; class B : IPlugin;"
        )
        {
            Libraries = { library.PathOf("Lib.dll") },
        };
        app.AssertShown("2");
    }

    [TestMethod]
    public void PublicMacroWithParametersInALibrary()
    {
        using var library = new Snippet(
            """
            public static class Lib { [Comptime] public static int Twice(int n) => n * 2; } // CT0001
            """
        )
        {
            Options = ["/target:library", "/out:Lib.dll"],
        };
        library.AssertReported("Export = true", "internal");

        library["Program.cs"] = """
            [assembly: System.Runtime.CompilerServices.InternalsVisibleTo("Tests")]
            static class Lib { [Comptime] public static int Twice(int n) => n * 2; }
            """;
        Assert.IsTrue(library.Build().Holds("M:Lib.Twice(System.Int32)"));
    }
}
