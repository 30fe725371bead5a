using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Emit;

namespace Comptime.Tests.Attach;

/// <summary>An exported attribute runs in the build of the project that uses it, or is an error there.</summary>
[TestClass]
public sealed class Exports
{
    const string Library = """
        using Comptime;

        namespace Tools
        {
            public class StampAttribute : System.Attribute
            {
                [ComptimeAttach(Export = true)]
                void Apply(MacroDeclaration type) => type.AddMembers(Code.For(type, File));

                string File => "stamp.txt";
            }

            public static class Outer { public sealed class Child : StampAttribute { } }

            [Stamp] partial class Own { }

            static class Code
            {
                public static string For(MacroDeclaration type, string file) =>
                    "public const string Stamp = " + type.Literal(Embed.Text(file)) + ";";
            }
        }
        """;

    const string App = """
        Show(A.Stamp + B.Stamp + C.Stamp);

        [Tools.Stamp] partial class A;
        [Tools.Outer.Child] partial class B;
        [Mine] partial class C;

        class Mine : Tools.StampAttribute;
        """;

    [TestMethod]
    public void APrivateMacroRunsThroughAReferenceAssembly()
    {
        using var library = LibraryOf(Library);
        var built = library.Build();
        Lines.AssertEqual([], built.Warnings);

        Lines.AssertEqual(["Comptime.Attach.v1=Apply T:Tools.StampAttribute"], RecordsOf(built));

        using var reference = new MemoryStream();
        built.Compilation.Emit(reference, options: new EmitOptions(metadataOnly: true, includePrivateMembers: false));
        library.Write("ref/Lib.dll", reference.ToArray());
        library.Write("bin/Lib.dll", built.Image);

        using var app = new Snippet(App) { ["stamp.txt"] = "x" };
        app.FrameworkReferences.Add(new(library.PathOf("ref/Lib.dll")));
        app.RuntimeFiles.Add(library.PathOf("bin/Lib.dll"));
        app.AssertShown("xxx");
        Assert.IsFalse(app.Build().Holds("Comptime"));

        app["stamp.txt"] = "y";
        app.AssertShown("yyy");

        var withoutComptime = app.Build().Compilation;
        var options = withoutComptime.Options.WithSpecificDiagnosticOptions([]);
        var errors = withoutComptime
            .WithOptions(options)
            .GetDiagnostics()
            .Where(found => found.Id == "CT0017")
            .ToList();
        Assert.HasCount(3, errors.DistinctBy(error => error.Location.GetLineSpan().StartLinePosition.Line));
        foreach (var error in errors)
        {
            Assert.AreEqual(DiagnosticSeverity.Error, error.Severity);
            Assert.Contains("Comptime.MSBuild", error.ToString());
        }
    }

    [TestMethod]
    public void AnAttributeThatOthersCanSeeNeedsExport()
    {
        using var library = LibraryOf(
            """
            using Comptime;
            using System;

            public class Open : Attribute { [ComptimeAttach] void Apply(MacroDeclaration it) { } } // CT0001
            class Closed : Attribute { [ComptimeAttach] public void Apply(MacroDeclaration it) { } }
            public class Outer
            {
                class Hidden : Attribute { [ComptimeAttach(Export = true)] void M(MacroDeclaration it) { } } // CT0001
            }
            """
        );
        library.AssertReported("Add Export = true", "remove Export = true");
    }

    [TestMethod]
    public void AFriendAssemblyImpliesExport()
    {
        using var library = LibraryOf(
            """
            using Comptime;
            [assembly: System.Runtime.CompilerServices.InternalsVisibleTo("App")]

            abstract class Base : System.Attribute
            {
                [ComptimeAttach] protected abstract void Apply(MacroDeclaration type);
            }

            static class Code
            {
                public static string Of(MacroDeclaration type) => $"public const int N = {Embed.Text(type.Name)};";
            }
            """
        );
        library.Write("Lib.dll", library.Build().Image);

        using var app = new Snippet(
            """
            Show(A.N);

            [Mine] partial class A;

            class Mine : Base { protected override void Apply(MacroDeclaration it) => it.AddMembers(Code.Of(it)); }
            """
        );
        app["A"] = "4";
        app.Libraries.Add(library.PathOf("Lib.dll"));
        app.AssertShown("4");
    }

    static Snippet LibraryOf(string code)
    {
        var library = new Snippet(code)
        {
            Options = ["/target:library", "/out:Lib.dll", "/nullable:disable", "/langversion:7.3"],
        };
        library.Delete("Prelude.cs");
        library["stamp.txt"] = "library";
        return library;
    }

    static IEnumerable<string> RecordsOf(Compiled library) =>
        library
            .Compilation.Assembly.GetAttributes()
            .Where(attribute => attribute.AttributeClass!.Name == "AssemblyMetadataAttribute")
            .Select(attribute => string.Join('=', attribute.ConstructorArguments.Select(argument => argument.Value)));
}
