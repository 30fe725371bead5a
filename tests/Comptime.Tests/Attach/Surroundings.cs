using Comptime.Engine;

namespace Comptime.Tests.Attach;

/// <summary>Written code among the other things that a project may have.</summary>
[TestClass]
public sealed class Surroundings
{
    [TestMethod]
    public void TypesBehindAnExternAliasCanBeWritten()
    {
        using var snippet = WritingAttributes.With(
            """
            extern alias Old;

            Show(Holder.Same(new Holder().Copy).Id + Holder.Made().Id);

            [Copy]
            partial class Holder
            {
                Old::Top top = new();

                [Write(Body = "var top = RESULT; return top;")] public static Old::Top Same(Old::Top top) => top;
                [Write(Body = "new Old::Top()")] public static partial Old::Top Made();
            }

            sealed class CopyAttribute : Attribute
            {
                [ComptimeAttach]
                void Apply(MacroDeclaration type) => type.AddMembers($"public {type.Fields[0].Type} Copy => top;");
            }
            """
        );
        snippet.AddLibrary("Shop", "public class Top { public int Id = 2; }");
        snippet.FrameworkReferences.Add(new(snippet.Libraries[0], Aliases: "Old"));
        snippet.Libraries.Clear();

        snippet.AssertShown("4");
    }

    [TestMethod]
    public void WhatAWrapperTestsCausesNoWarningInTheOriginal()
    {
        using var snippet = WritingAttributes.With(
            """
            var text = "abc";
            Show(new Quiet("p").Length(ref text, text) + Quiet.Skipped());

            class Quiet(string primary)
            {
                static readonly string Shared = "s";
                readonly string name = "n";
                int reads;

                string Counted => new('c', ++reads);

                [Write(Body = "_ = name?.Length + Shared?.Length + this.Counted?.Length; return RESULT;")]
                [Write(Body = "_ = text?.Length + other?.Length + primary?.Length; return RESULT;")]
                public int Length(ref string text, in string other) =>
                    name.Length + Shared.Length + Counted.Length + primary.Length + text.Length + other.Length;

                [Write(Body = "var primary = 1; return RESULT;")]
                static int Shadows(int[] all) => all.Sum(primary => primary);

                [Write(Body = "if (true) return 100; return RESULT;")]
                public static int Skipped() { Show("never"); return 0; }
            }
            """
        );
        snippet.AssertShown("111");
    }

    [TestMethod]
    public void AWrappersEndGetsOnlyTheOriginalsWarnings()
    {
        using var snippet = WritingAttributes.With(
            """
            using System.Diagnostics.CodeAnalysis;

            return;

            class Checks
            {
                [Write(Body = "RESULT; Show(1);")] void Forgets([NotNull] string? text) { }

                [Write(Body = "Action run = () => RESULT; run();")]
                void Check([NotNull] string? text) => ArgumentNullException.ThrowIfNull(text);

                [Write(Body = "try { RESULT; } finally { Show(1); }")]
                [DoesNotReturn] void Fail() => throw new IOException();
            }
            """
        );
        Lines.AssertEqual([$"{snippet.PathOf("Program.cs")}:7 CS8777"], snippet.Build().Warnings);
    }

    [TestMethod]
    public void AnErrorInTheWrapperOfAPartialAccessorStandsAtItsAttribute()
    {
        using var snippet = WritingAttributes.With(
            """
            return;

            partial class Halves
            {
                [Write(Get = "Missing()")] // CT0012
                public partial int Size { get; }
            }
            """
        );
        snippet["Other.cs"] = "partial class Halves { public partial int Size { get => 1; } }";
        snippet.AssertReported("Missing()");
    }

    [TestMethod]
    public void AFailedUseHidesNoErrorAboutAnotherName()
    {
        using var snippet = WritingAttributes.With(
            """
            return;

            [Write(Members = "int Size;")] class D; // CT0016
            [Write(Base = "IDisposable")] partial class Open; // CT0012
            """
        );
        snippet.AssertReported();
    }

    [TestMethod]
    public void AGeneratorsAttributeHidesOnlyWhatItsOutputMayExplain()
    {
        // Split, so that no file of the user's has the attribute's name.
        const string Context =
            "using System.Text.Json.Serialization; [Json\" + \"Serializable(typeof(int))] "
            + "partial class Context : JsonSerializerContext;";
        using var snippet = WritingAttributes.With(
            $$"""
            return;

            [Write(Beside = "{{Context}}")]
            class Stored
            {
                [Write(Body = "Context.Default")] object Read() => 1;
                [Write(Body = "\"text\"")] int Wrong() => 1; // CT0012
            }
            """
        );
        snippet.AssertReported();
    }

    [TestMethod]
    public void AnOverrideThatOnlyAMacroCallsMayUseTheModel()
    {
        using var snippet = new Snippet(
            """
            Show(new First().Value.GetType().Name + new Second().Value.GetType().Name);

            [Wide] partial class First;
            [Narrow] partial class Second;

            abstract class ValueAttribute : Attribute
            {
                protected abstract string TypeCode();

                [ComptimeAttach]
                void Apply(MacroDeclaration type) => type.AddMembers($"public {TypeCode()} Value => 1;");
            }

            sealed class WideAttribute : ValueAttribute
            {
                protected override string TypeCode() => MacroType.Of<long>().ToString();
            }

            sealed class NarrowAttribute : ValueAttribute
            {
                protected override string TypeCode() => "byte";
            }
            """
        );
        snippet.AssertShown("Int64Byte");
        Assert.IsFalse(snippet.Build().Holds("Comptime"));
    }

    [TestMethod]
    public async Task ALooseFileBecomesOneFileThatCompilesAlone()
    {
        using var snippet = new Snippet("");
        var source = """
            using System.Text;
            using Comptime;
            namespace Shop;

            [Fill]
            static partial class Program
            {
                static void Main(string[] args) => Show($"{Built()} {Added} {Beside.Size} {Line()}");
                private static partial string Built();
                static int Line() => Here();
                static int Here([System.Runtime.CompilerServices.CallerLineNumber] int line = 0) => line;
            }

            sealed class FillAttribute : Attribute
            {
                [ComptimeAttach]
                void Apply(MacroDeclaration type)
                {
                    type.AddMembers($"static int Added => {type.Literal(new[] { 1, 2 })}.Length;");
                    type.AddBeside("using System.Numerics; class Beside { public static BigInteger Size => 3; }");
                    type.Methods[1].SetBody("new StringBuilder(\"built\").ToString()");
                    type.Methods[2].SetBody($"{type.Methods[2].Result} + 100");
                }
            }
            """;
        var result = await new MacroTransformer().TransformAsync(source, snippet.PathOf("Input.cs"));
        Assert.IsTrue(result.Succeeded, string.Join('\n', result.Diagnostics));

        snippet["Program.cs"] = result.Text;
        snippet["Prelude.cs"] = snippet["Prelude.cs"].Replace("global using Comptime;", "");
        var withoutComptime = snippet.Compilation with { References = snippet.Compilation.References[..^1] };
        var program = new Compiled(withoutComptime, new());
        Lines.AssertEqual(["built 2 3 110"], [.. program.Warnings, .. program.RunForText()]);
    }
}
