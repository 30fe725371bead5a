namespace Comptime.Tests.Tooling;

[TestClass]
public sealed class OlderCodeInEditors
{
    const string Macros = """
        static class Sources
        {
            [ComptimeSource] static string Colours() => $"enum Colour {{ {File.ReadAllText("colours.txt")} }}";
        }

        sealed class ColumnAttribute(string name = "") : Attribute
        {
            [ComptimeAttach] void Apply(MacroDeclaration property)
            {
                if (name == "bad") property.Error("That is no name.");
                property.Parent!.AddMembers($"public const string {property.Name}Column = \"{name}\";");
            }
        }
        """;

    [TestMethod]
    public void FailedMacroKeepsItsCodeAcrossEngines()
    {
        using var snippet = Shop();
        var first = new EditorView(snippet);

        snippet.Delete("colours.txt");
        var failed = new EditorView(snippet, isNewEngine: true);
        Assert.AreEqual(first.Code, failed.Code);
        Assert.Contains("Macros.cs(3,", failed.Warnings);
        Assert.Contains("older code", failed.Warnings);
        Assert.Contains(snippet.PathOf("colours.txt"), failed.Reply.Inputs.Select(input => input.Name));

        snippet["colours.txt"] = "Red }";
        Assert.AreEqual(first.Code, new EditorView(snippet).Code);

        File.WriteAllText(snippet.PathOf("obj/comptime/editor/history.1"), "damaged");
        new EditorView(snippet).AssertCompiles();

        snippet["colours.txt"] = "Red, Blue";
        var repaired = new EditorView(snippet);
        Assert.Contains("Blue", repaired.Code);
        Assert.IsEmpty(repaired.Problems);
        repaired.AssertCompiles();
    }

    [TestMethod]
    public void FailedUseKeepsItsCodeWhileOthersOfItsTypeChange()
    {
        using var snippet = Shop();
        _ = new EditorView(snippet);

        snippet["Order.cs"] = "partial class Order { [Column(\"bad\")] int Id { get; } [Column] int Tax { get; } }";
        var view = new EditorView(snippet);

        view.AssertCompiles();
        Assert.Contains("IdColumn = \"id\"", view.Code);
        Assert.Contains("TaxColumn", view.Code);
        Assert.DoesNotContain("TotalColumn", view.Code);
        Assert.IsFalse(view.Problems.Single().IsWarning);
        Assert.AreEqual("That is no name.", view.Problems.Single().Message);
    }

    [TestMethod]
    [DataRow("Order.cs", "[Column(\"id\")]", "[Colu]")]
    [DataRow("Order.cs", "[Column(\"id\")]", "[Column(na)]")]
    [DataRow("Macros.cs", "[ComptimeSource]", "[ComptimeSou]")]
    [DataRow("Macros.cs", "[ComptimeAttach]", "[ComptimeAtt]")]
    [DataRow("Macros.cs", "property.Parent!", "property.Par")]
    [DataRow("Macros.cs", "static class Sources", "/* static class Sources")]
    public void HalfTypedEditKeepsTheCode(string file, string before, string after)
    {
        using var snippet = Shop();
        _ = new EditorView(snippet);

        snippet[file] = snippet[file].Replace(before, after);
        var view = new EditorView(snippet);

        Assert.Contains("enum Colour", view.Code);
        Assert.Contains("IdColumn = \"id\"", view.Code);
        Assert.Contains("older code", view.Warnings);
    }

    [TestMethod]
    public void LastBuildStandsInForAMacroThatNeverRanHere()
    {
        using var snippet = Shop();
        snippet.Build();

        snippet.Delete("colours.txt");
        snippet["Order.cs"] = snippet["Order.cs"].Replace("\"id\"", "\"bad\"");
        new EditorView(snippet).AssertCompiles();

        Directory.Delete(snippet.PathOf("obj/comptime/written"), recursive: true);
        new EditorView(snippet).AssertCompiles();
    }

    [TestMethod]
    public void ListedFilesStayAndTakeNewOutput()
    {
        using var snippet = Shop();
        var listed = new EditorView(snippet).Reply.AddedSources;
        var colours = listed.Single(path => Path.GetFileName(path).StartsWith("Colours", StringComparison.Ordinal));
        var written = File.GetLastWriteTimeUtc(colours);

        snippet["Order.cs"] =
            "partial class Order { int Id { get; } } partial class Line { [Column] int Row { get; } }";
        var views = Enumerable
            .Range(0, 2)
            .AsParallel()
            .Select(_ => new EditorView(snippet, isNewEngine: true))
            .ToList();

        foreach (var view in views)
        {
            Assert.AreEqual("", view.Warnings);
            Lines.AssertEqual(listed, view.Reply.AddedSources);
            Assert.Contains("RowColumn", view.Code);
            Assert.DoesNotContain("IdColumn", view.Code);
        }

        Assert.AreEqual(written, File.GetLastWriteTimeUtc(colours));
    }

    static Snippet Shop() =>
        new("Show(Colour.Red + Order.IdColumn);")
        {
            ["Macros.cs"] = Macros,
            ["colours.txt"] = "Red",
            ["Order.cs"] = "partial class Order { [Column(\"id\")] int Id { get; } [Column] int Total { get; } }",
        };
}
