namespace Comptime.Tests.Code;

[TestClass]
public sealed class Declarations
{
    [TestMethod]
    public void SourcesAndConstantsThatBuildOnEachOther() =>
        Snippet.AssertShows(
            """
            Show(Colour.Green);
            Show(Palette.Count);
            Show(Palette.Loud);
            Show(args.Length + 2 is Palette.Count);

            static partial class Palette
            {
                [ComptimeConst("Count")] static int CountColours() => Enum.GetValues<Colour>().Length;
                [ComptimeSource] static string More() =>
                    "static partial class Palette { "
                    + $"[Comptime] public static string Loud => \"{Colour.Red}\".ToUpperInvariant(); }}";
                [ComptimeSource] static async Task<string> Colours() =>
                    await Task.FromResult("enum Colour { Red, Green }");
            }
            """,
            "Green",
            "2",
            "RED",
            "True"
        );

    [TestMethod]
    public void SourceWaitsForThePartsOfATypeThatItUses() =>
        Snippet.AssertShows(
            """
            Show(Copy.Count + Copy.Name);

            partial class Box
            {
                public int Count() { var count = 0; Add(ref count); return count; }
                partial void Add(ref int count);
            }

            static class Sources
            {
                [ComptimeSource]
                static string Copy() =>
                    $"class Copy {{ public const int Count = {new Box().Count()}; "
                    + $"public const string Name = \"{new Box()}\"; }}";

                [ComptimeSource]
                static string Part() =>
                    "partial class Box { partial void Add(ref int count) => count++; "
                    + "public override string ToString() => \"box\"; }";
            }
            """,
            "1box"
        );

    [TestMethod]
    public void FailedSourceIsTheOnlyError() =>
        Snippet.AssertReports(
            """
            Show(Sources.Count);

            static partial class Sources
            {
                [ComptimeSource] static string Colours() => $"enum Colour {{ {Embed.Text("missing.txt")} }}"; // CT0008
                [ComptimeConst("Count")] static int MakeCount() => Enum.GetValues<Colour>().Length;
                [ComptimeConst("First")] static Colour MakeFirst() => 0;
            }
            """
        );

    [TestMethod]
    public void SourceThatNeedsItsOwnOutput() =>
        Snippet.AssertReports(
            """
            Show(1);
            static class M
            {
                [ComptimeSource] static string Write() => $"enum Colour {{ Red = {(int)Colour.Red} }}"; // CT0012 CS0103
            }
            """,
            "Write -> Colour -> Write"
        );

    [TestMethod]
    public void SourceThatDoesNotCompile() =>
        Snippet.AssertReports(
            """
            Show(1);
            static class M { [ComptimeSource] static string Write() => "class A { int N => \"text\"; }"; } // CT0012
            """,
            "CS0029"
        );

    [TestMethod]
    public void SourceMacrosInFileLocalTypesOfOneName()
    {
        using var snippet = new Snippet("Show((A.One, B.Two));")
        {
            ["A.cs"] = """file class Writer { [ComptimeSource] static string Write() => "enum A { One }"; }""",
            ["B.cs"] = """file class Writer { [ComptimeSource] static string Write() => "enum B { Two }"; }""",
        };
        snippet.AssertShown("(One, Two)");
    }
}
