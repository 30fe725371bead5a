using System.Text.RegularExpressions;

namespace Comptime.Tests.Calls;

/// <summary>
/// Packages hold the export records of the release that built them. So the records here are never edited: a new format
/// gets a new key, and a test of its own.
/// </summary>
[TestClass]
public sealed partial class ReleasedRecords
{
    const string Macros = """
        [assembly: System.Runtime.CompilerServices.InternalsVisibleTo("App")]

        namespace Tools;

        public static class Lib
        {
            [Comptime(Export = true)] public static string Note(string path) => Shout(Embed.Text(path));
            [Comptime(Export = true)] public static string Note(string path, int?[,]? grid, params long[] rest) =>
                Note(path) + rest.Length;
            [Comptime(Export = true)] public static string Version => ThisBuild.Version;
            [Comptime(Export = true)] public static string Größe<T>(this List<T> items) => Version + items.Count;
            [Comptime] internal static string ForFriends(in (int A, string B) pair) => Version + pair.B;
            [Comptime(Export = true)] public static string Motto() => Version +
                new StreamReader(typeof(Lib).Assembly.GetManifestResourceStream("motto")!).ReadToEnd();

            [ComptimeExpand(nameof(Expand), Export = true)] public static string Quote(int value) => "not expanded";
            [ComptimeExpand(nameof(Expand), Export = true)] public static string Quote<T>(T[] value) => "not expanded";

            static string Expand(MacroCall call) => call.Literal(Shout(call.Arguments[0].Text));
            static string Shout(string text) => text.ToUpperInvariant();

            extension(string text)
            {
                [Comptime(Export = true)] public string Stamped() => Version + text;
                [Comptime(Export = true)] public string Tagged => text + Version;
            }
        }

        public static class Outer<T>
        {
            public static class Inner
            {
                [Comptime(Export = true)] public static async Task<string> Name<U>(T first, U second) =>
                    await Task.FromResult($"{ThisBuild.Version}{first}{second}");
            }
        }
        """;

    /// <summary>What version 1.0.0 wrote for the <see cref="Macros"/>.</summary>
    const string MacroRecords = """
        Comptime.Macro.v1=M:Tools.Lib.Note(System.String)
        Comptime.Macro.v1=M:Tools.Lib.Note(System.String,System.Nullable{System.Int32}[0:,0:],System.Int64[])
        Comptime.Macro.v1=P:Tools.Lib.Version
        Comptime.Macro.v1=M:Tools.Lib.Größe``1(System.Collections.Generic.List{``0})
        Comptime.Macro.v1=M:Tools.Lib.ForFriends(System.ValueTuple{System.Int32,System.String}@)
        Comptime.Macro.v1=M:Tools.Lib.Motto
        Comptime.Macro.v1=M:Tools.Lib.Quote(System.Int32)
        Comptime.Expander.v1=Expand M:Tools.Lib.Quote(System.Int32)
        Comptime.Macro.v1=M:Tools.Lib.Quote``1(``0[])
        Comptime.Expander.v1=Expand M:Tools.Lib.Quote``1(``0[])
        Comptime.Macro.v1=M:Tools.Lib.<G>$34505F560D9EACF86A87F3ED1F85E448.Stamped
        Comptime.Macro.v1=P:Tools.Lib.<G>$34505F560D9EACF86A87F3ED1F85E448.Tagged
        Comptime.Macro.v1=M:Tools.Outer`1.Inner.Name``1(`0,``0)
        """;

    const string Attributes = """
        namespace Tools;

        public class StampAttribute : Attribute
        {
            [ComptimeAttach(Export = true)] void Apply(MacroDeclaration type) => type.AddMembers(Field("First"));
            [ComptimeAttach(Export = true)] public void Größe(MacroDeclaration type) => type.AddMembers(Field("Next"));

            static string Field(string name) => $"public const int {name} = {Embed.Text("number.txt")};";
        }

        public static class Outer
        {
            public sealed class OfAttribute<T> : Attribute
            {
                [ComptimeAttach(Export = true)]
                void Apply(MacroDeclaration type) => type.AddMembers($"public const {MacroType.Of<T>()} Last = 3;");
            }
        }
        """;

    /// <summary>What version 1.1.0 writes for the <see cref="Attributes"/>.</summary>
    const string AttributeRecords = """
        Comptime.Attach.v1=Apply T:Tools.StampAttribute
        Comptime.Attach.v1=Größe T:Tools.StampAttribute
        Comptime.Attach.v1=Apply T:Tools.Outer.OfAttribute`1
        """;

    [TestMethod]
    [DataRow(Macros, MacroRecords, DisplayName = "Macros")]
    [DataRow(Attributes, AttributeRecords, DisplayName = "Attributes")]
    public void AreStillWritten(string code, string records)
    {
        using var library = LibraryOf(code);
        var written = library
            .Build()
            .Compilation.Assembly.GetAttributes()
            .Where(attribute => attribute.AttributeClass!.Name == "AssemblyMetadataAttribute")
            .Select(attribute => string.Join('=', attribute.ConstructorArguments.Select(argument => argument.Value)));

        Lines.AssertEqual(LinesOf(records), written);
    }

    // The built-ins throw at run time, so a record that is not read cannot go unnoticed.
    [TestMethod]
    public void MacrosOfTheFirstReleaseRun()
    {
        using var app = new Snippet(
            """
            using Tools;

            Show(Lib.Note("note.txt") + Lib.Note("note.txt", null, 7, 8));
            Show(Lib.Version);
            Show(new List<char> { 'a' }.Größe());
            Show(Lib.ForFriends((1, "b")));
            Show(Lib.Motto());
            Show(Lib.Quote(args.Length + 1) + Lib.Quote(args));
            Show("c".Stamped() + "d".Tagged);
            Show(await Outer<int>.Inner.Name(4, "e"));
            """
        );
        app["note.txt"] = "note";
        app.Properties["Version"] = "v";
        AddReleasedLibrary(app, Macros, MacroRecords);

        app.AssertShown("NOTENOTE2", "v", "v1", "vb", "vonwards", "ARGS.LENGTH + 1ARGS", "vcdv", "v4e");

        app["note.txt"] = "edited";
        Assert.AreEqual("EDITEDEDITED2", app.Build().RunForText()[0]);
    }

    [TestMethod]
    public void AttachedMacrosRun()
    {
        using var app = new Snippet(
            """
            Show(Order.First + Order.Next + Order.Last);

            [Tools.Stamp, Tools.Outer.Of<long>] partial class Order;
            """
        );
        app["number.txt"] = "10";
        AddReleasedLibrary(app, Attributes, AttributeRecords);

        app.AssertShown("23");
    }

    /// <summary>Makes a library without today's engine: its markers are blanked, and its records are given.</summary>
    static void AddReleasedLibrary(Snippet app, string code, string records)
    {
        using var library = LibraryOf(Marker().Replace(code, ""));
        library["Records.cs"] = string.Concat(LinesOf(records).Select(AttributeFor));
        library["motto.txt"] = "onwards";
        var built = new Compiled(
            library.Compilation,
            new() { Resources = [new("motto", library.PathOf("motto.txt"))] }
        );

        // The compiler gets the reference assembly, which lacks private methods such as the expander.
        using var reference = new MemoryStream();
        built.Compilation.Emit(reference, options: new(metadataOnly: true, includePrivateMembers: false));
        app.Write("ref/Lib.dll", reference.ToArray());
        app.Write("lib/Lib.dll", built.Image);
        app.FrameworkReferences.Add(new(app.PathOf("ref/Lib.dll")));
        app.RuntimeFiles.Add(app.PathOf("lib/Lib.dll"));
    }

    static string AttributeFor(string record)
    {
        var keyAndValue = record.Split('=');
        return $"[assembly: System.Reflection.AssemblyMetadata(\"{keyAndValue[0]}\", \"{keyAndValue[1]}\")]\n";
    }

    static Snippet LibraryOf(string code)
    {
        var library = new Snippet(code) { Options = ["/target:library", "/out:Lib.dll"] };

        // The app is a friend, and would see the usual prelude's class twice.
        library["Prelude.cs"] = """
            global using System;
            global using System.Collections.Generic;
            global using System.IO;
            global using System.Threading.Tasks;
            global using Comptime;
            """;
        return library;
    }

    static string[] LinesOf(string text) => text.ReplaceLineEndings("\n").Split('\n');

    [GeneratedRegex(@"\[Comptime.*?\]")]
    private static partial Regex Marker();
}
