namespace Comptime.Tests.Attach;

/// <summary>What the engine keeps between rounds and builds must never change a result.</summary>
[TestClass]
public sealed class RepeatedWork
{
    const string Macros = """
        sealed class DefaultAttribute : Attribute
        {
            [ComptimeAttach] void Apply(MacroDeclaration member) => member.SetBody("default");
        }

        sealed class NextAttribute : Attribute
        {
            [ComptimeAttach] void Apply(MacroDeclaration method) => method.SetBody($"{method.Result} + Steps.One");
        }

        sealed class WritesAttribute(string code) : Attribute
        {
            [ComptimeAttach] void Apply(MacroDeclaration type) => type.AddBeside(code);
        }
        """;

    [TestMethod]
    public void AWrittenHalfFollowsItsDeclarationAndMacrosRunAgainWithoutTheirCache()
    {
        using var snippet = new Snippet("Show(Shop.Size.GetType().Name);") { ["Macros.cs"] = Macros };
        const string Shop = "partial class Shop { [Default] public static partial Number Size { get; } }";
        snippet["Shop.cs"] = "using Number = int;\n" + Shop;
        snippet.AssertShown("Int32");

        snippet["Shop.cs"] = "using Number = long;\n" + Shop;
        snippet.AssertShown("Int64");
        Assert.AreEqual("", snippet.Ran);

        Directory.Delete(snippet.PathOf("obj"), recursive: true);
        snippet.AssertShown("Int64");
        Assert.AreEqual("[Default] on Size", snippet.Ran);
    }

    [TestMethod]
    public void AWrapperThatPassedIsCheckedAgainWhenWhatItNamesChanges()
    {
        using var snippet = new Snippet("Show(Shop.Size());") { ["Macros.cs"] = Macros };
        snippet["Shop.cs"] = "class Shop { [Next] public static int Size() => 1; } // CT0012";
        snippet["Steps.cs"] = "class Steps { public const int One = 1; }";
        snippet.AssertShown("2");

        snippet["Steps.cs"] = "class Steps { public const int Two = 2; }";
        snippet.AssertReported("CS0117");
        snippet.AssertReported("CS0117");
    }

    [TestMethod]
    public void AnAttributeThatOnlyWrittenCodeBringsIntoScopeIsAUse() =>
        Snippet.AssertShows(
            """
            Show(Shop.Size());

            [Derives] partial class Shop { [Seven] public static int Size() => 1; }

            class Base
            {
                public sealed class SevenAttribute : Attribute
                {
                    [ComptimeAttach] void Apply(MacroDeclaration method) => method.SetBody("7");
                }
            }

            sealed class DerivesAttribute : Attribute
            {
                [ComptimeAttach] void Apply(MacroDeclaration type) => type.AddBaseType("Base");
            }
            """,
            "7"
        );

    [TestMethod]
    public void AMacroThatIsWrittenLaterRunsForAttributesThatWereThereBefore()
    {
        using var snippet = new Snippet(
            """
            Show(Shop.Size());

            [Writes("class SevenAttribute : Attribute { [ComptimeAttach] void A(MacroDeclaration m) => " +
                "m.SetBody(\"7\"); }")]
            class Shop { [Seven] public static int Size() => 1; }
            """
        )
        {
            ["Macros.cs"] = Macros,
        };
        snippet.AssertShown("7");
    }
}
