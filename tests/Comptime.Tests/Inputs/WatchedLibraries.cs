namespace Comptime.Tests.Inputs;

[TestClass]
public sealed class WatchedLibraries
{
    [TestMethod]
    public void FileThatALibraryKeepsCountsForEachCallThatCouldSeeIt()
    {
        using var app = new Snippet(
            """
            Show(Word(0)); Show(Word(1)); Show(Other());
            [Comptime] static string Word(int index) => Words.All[index];
            [Comptime] static int Other() => 1;
            """
        )
        {
            ["words.txt"] = "one\ntwo",
        };
        app.AddLibrary(
            "Reader",
            "public class Reader { public static string[] Read(string p) => File.ReadAllLines(p); }"
        );
        app.AddLibrary(
            "Words",
            """
            public static class Words
            {
                static readonly Lazy<string[]> all = new(() => Reader.Read("words.txt"));
                public static System.Collections.ObjectModel.ReadOnlyCollection<string> All => new([.. all.Value]);
            }
            """
        );
        app.AssertShown("one", "two", "1");
        app.Build();
        Assert.AreEqual("", app.Ran);

        app["words.txt"] = "eins\nzwei";
        app.AssertShown("eins", "zwei", "1");
        Assert.AreEqual("Word(0), Word(1)", app.Ran);

        app.AddLibrary("Reader", """public class Reader { public static string[] Read(string p) => [p, "new"]; }""");
        app.AssertShown("words.txt", "new", "1");
    }

    [TestMethod]
    public void LibraryWithoutStaticFieldsRerunsSingly()
    {
        using var app = new Snippet(
            """
            Show(Read("a.txt")); Show(Read("b.txt"));
            [Comptime] static string Read(string path) => Lib.Read(path);
            """
        )
        {
            ["a.txt"] = "a",
            ["b.txt"] = "b",
        };
        app.AddLibrary("Lib", "public class Lib { public static string Read(string p) => File.ReadAllText(p); }");
        app.AssertShown("a", "b");

        // A damaged copy is woven again.
        const string WovenCopy = "obj/comptime/cache/libraries/Lib.Record";
        app[WovenCopy] = "damaged";
        app["a.txt"] = "changed";
        app.AssertShown("changed", "b");
        Assert.AreEqual("""Read("a.txt")""", app.Ran);
        app.Build();
        Assert.AreEqual("", app.Ran);

        // So is one in which a single byte differs.
        var damaged = File.ReadAllBytes(app.PathOf(WovenCopy));
        damaged[damaged.Length / 2] ^= 1;
        app.Write(WovenCopy, damaged);
        app["b.txt"] = "too";
        app.AssertShown("changed", "too");
        CollectionAssert.AreNotEqual(damaged, File.ReadAllBytes(app.PathOf(WovenCopy)));
    }

    [TestMethod]
    public void WhatCannotBeFollowedRunsAtEveryBuild()
    {
        using var outside = new Folder { ["secret.txt"] = "outside" };
        using var app = new Snippet(
            $$"""
            Show(Clock()); Show(Outside()); Show(Pointer());
            [Comptime] static bool Clock() => Lib.Clock();
            [Comptime] static string Outside() => Lib.Read(@"{{outside.PathOf("secret.txt")}}");
            [Comptime] static string Pointer() => Lib.ReadByPointer("a.txt");
            """
        )
        {
            Settings = new() { Sandbox = SandboxMode.Portable },
            ["a.txt"] = "a",
        };
        app.AddLibrary(
            "Lib",
            """
            public static unsafe class Lib
            {
                public static bool Clock() => DateTime.UtcNow.Year > 2000;
                public static string Read(string path) => File.ReadAllText(path);
                public static string ReadByPointer(string path)
                {
                    delegate*<string, string> read = &File.ReadAllText;
                    return read(path);
                }
            }
            """
        );
        app.AssertShown("True", "outside", "a");
        app.Build();
        Assert.AreEqual("Clock(), Outside()", app.Ran);

        app["a.txt"] = "b";
        app.AssertShown("True", "outside", "b");
    }

    [TestMethod]
    [OSCondition(OperatingSystems.Linux)]
    public void ImportedMethodOfALibraryIsUnknownAtEachCall()
    {
        using var app = new Snippet(
            "Show(Big(1)); Show(Big(2)); [Comptime] static bool Big(int n) => Lib.getpid() > -n;"
        );
        app.AddLibrary(
            "Lib",
            """
            using System.Runtime.InteropServices;
            public class Lib { [DllImport("libc")] public static extern int getpid(); }
            """
        );
        app.Build();
        app.Build();
        Assert.AreEqual("Big(1), Big(2)", app.Ran);
    }

    [TestMethod]
    public void ObjectFromAnotherClassOfALibraryKeepsItsIdentity()
    {
        using var app = new Snippet("Show(Parse() == Known.Metre); [Comptime] static Unit Parse() => Unit.Parse();");
        app.AddLibrary(
            "Lib",
            """
            public class Unit { public static Unit Parse() => Known.Metre; }
            public static class Known { public static readonly Unit Metre = new(); }
            """
        );
        app.AssertShown("True");
    }

    [TestMethod]
    public void LibraryThatCannotBeWovenStillRuns()
    {
        using var app = new Snippet("Show(One()); [Comptime] static int One() => Lib.One();");
        app.AddLibrary("Absent", "public enum Kind { First }");
        app.AddLibrary("Lib", "public class Lib { const Kind Usual = Kind.First; public static int One() => 1; }");

        // To write the constant, the weaver needs the enum's assembly.
        app.Libraries.RemoveAt(0);
        app.AssertShown("1");
        app.Build();
        Assert.AreEqual("One()", app.Ran);
    }

    [TestMethod]
    public void LibraryFindsTheFilesBesideItself()
    {
        using var app = new Snippet(
            """
            Show(Beside()); Show(Name());
            [Comptime] static string Beside() => Lib.Beside();
            [Comptime] static string Name() => Path.GetFileName(typeof(Lib).Assembly.Location);
            """
        )
        {
            ["libraries/data.txt"] = "data",
        };
        app.AddLibrary(
            "Lib",
            """
            public class Lib
            {
                public static string Beside() =>
                    File.ReadAllText(Path.Join(Path.GetDirectoryName(typeof(Lib).Assembly.Location), "data.txt"));
            }
            """
        );
        app.AssertShown("data", "Lib.dll");

        app["libraries/data.txt"] = "new";
        app.AssertShown("new", "Lib.dll");
        Assert.AreEqual("Beside()", app.Ran);
    }

    [TestMethod]
    public void PortableSandboxLetsALibraryWriteAndReadAnywhere()
    {
        using var app = new Snippet(
            """
            Show(Write()); Show(Read());
            [Comptime] static string Write() => Lib.Write("../written.txt");
            [Comptime] static string Read() => Lib.Read("../outside.txt");
            """
        )
        {
            Settings = new() { Sandbox = SandboxMode.Portable },
            ["../outside.txt"] = "one",
        };
        app.AddLibrary(
            "Lib",
            """
            public static class Lib
            {
                public static string Read(string path) => File.ReadAllText(path);
                public static string Write(string path)
                {
                    File.WriteAllText(path + ".new", "written");
                    File.Move(path + ".new", path, overwrite: true);
                    return Read(path);
                }
            }
            """
        );
        app.AssertShown("written", "one");

        app.Delete("../written.txt");
        app["../outside.txt"] = "two";
        app.AssertShown("written", "two");
        Assert.AreEqual("written", app["../written.txt"]);
    }

    [TestMethod]
    public void FileThatAFileLocalClassKeepsCountsForEachCall()
    {
        using var app = new Snippet("Show(Word(0)); Show(Word(1)); [Comptime] static string Word(int n) => Lib.At(n);")
        {
            ["words.txt"] = "one\ntwo",
        };
        app.AddLibrary(
            "Lib",
            """
            public static class Lib { public static string At(int index) => Words.All[index]; }
            file static class Words { public static readonly string[] All = File.ReadAllLines("words.txt"); }
            """
        );
        app.AssertShown("one", "two");

        app["words.txt"] = "eins\nzwei";
        app.AssertShown("eins", "zwei");
    }

    [TestMethod]
    public void LibraryMayPassATypedReferenceToReflection()
    {
        using var app = new Snippet("Show(Set()); [Comptime] static int Set() => Lib.Set();");
        app.AddLibrary(
            "Lib",
            """
            public struct Lib
            {
                public int Size;
                public static int Set()
                {
                    var value = new Lib();
                    typeof(Lib).GetField("Size")!.SetValueDirect(__makeref(value), 3);
                    return value.Size;
                }
            }
            """
        );
        app.AssertShown("3");
    }
}
