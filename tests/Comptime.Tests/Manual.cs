using System.Text.RegularExpressions;
using Comptime.Analyzers;
using Comptime.Engine;

namespace Comptime.Tests;

[TestClass]
public sealed partial class Manual
{
    public static IEnumerable<string> Pages =>
        Directory
            .GetFiles(Path.Join(Repository.Root, "docs"))
            .Concat(Directory.GetFiles(Repository.Root, "*.md"))
            .Select(page => Path.GetRelativePath(Repository.Root, page));

    public static IEnumerable<(string Page, int Index)> Examples
    {
        get
        {
            foreach (var page in Pages)
            {
                foreach (var (index, block) in CodeBlocksOf(page).Index())
                {
                    if (block.IsExample)
                    {
                        yield return (page, index);
                    }
                }
            }
        }
    }

    [TestMethod]
    [DynamicData(nameof(Examples))]
    public void ExampleDoesWhatItSays(string page, int index)
    {
        var blocks = CodeBlocksOf(page);
        var example = blocks[index];
        using var snippet = SnippetFor(example, blocks);

        snippet.AssertReported();
        if (example.ExpectsDiagnostic)
        {
            return;
        }

        var program = snippet.Build();
        Lines.AssertEqual([], program.Warnings);
        if (example.PrintedLines.Count > 0)
        {
            Lines.AssertEqual(example.PrintedLines, program.RunForText());
        }

        var next = blocks.ElementAtOrDefault(index + 1);
        if (next is { IsRewritten: true })
        {
            var expected = WithoutSpaces(next.Code);
            var trees = program.Compilation.SyntaxTrees;
            Assert.Contains(tree => WithoutSpaces(tree.ToString()).Contains(expected), trees);
        }
    }

    [TestMethod]
    public void EachDiagnosticHasASection()
    {
        var buildCodes = typeof(DiagnosticCodes).GetFields().Select(field => $"{field.GetValue(null)}");
        var analyzerCodes = new MisuseAnalyzer().SupportedDiagnostics.Select(rule => rule.Id);
        var expected = buildCodes.Union(analyzerCodes).Select(code => $"## {code}").Order();

        var lines = Read("docs/diagnostics.md").Split('\n');
        var headings = lines.Where(line => line.StartsWith("## ", StringComparison.Ordinal));
        Lines.AssertEqual(expected, headings);
    }

    [TestMethod]
    public void EachSettingIsListed()
    {
        var settings = SettingNames().Matches(Read("build/Comptime.Compile.targets"));
        var visibleProperties = IncludedNames().Matches(Read("build/Comptime.MSBuild.props"));
        var names = settings.Concat(visibleProperties).SelectMany(match => match.Value.Split(';')).ToList();
        Assert.Contains("ComptimeTimeout", names);

        var page = Read("docs/settings.md");
        Lines.AssertEqual([], names.Where(name => !page.Contains($"`{name}`")));
    }

    [TestMethod]
    [DynamicData(nameof(Pages))]
    public void LinksLeadSomewhere(string page)
    {
        var broken = RelativeLink().Matches(Read(page)).Where(link => !TargetExists(page, link));
        Lines.AssertEqual([], broken.Select(link => link.Value));
    }

    static Snippet SnippetFor(CodeBlock example, List<CodeBlock> blocksOfPage)
    {
        List<string> options = example.Note == "library" ? ["/target:library", "/out:Lib.dll"] : ["/out:App.exe"];
        var snippet = new Snippet(example.Code) { Options = options };
        snippet.Settings = new() { WritePaths = [snippet.PathOf("out")] };
        if (example.Note == "engine")
        {
            snippet.Libraries.Add(typeof(MacroTransformer).Assembly.Location);
        }

        // Tests share the real console, so this one takes its place.
        if (example.PrintedLines.Count > 0)
        {
            snippet["Console.cs"] = "static class Console { public static void WriteLine<T>(T line) => Show(line); }";
        }

        foreach (var file in blocksOfPage.Where(block => block.IsFile))
        {
            snippet[file.Note] = file.Code;
        }

        return snippet;
    }

    static bool TargetExists(string page, Match link)
    {
        var target = Path.Join(Path.GetDirectoryName(page), link.Groups["path"].Value);
        if (!Path.Exists(Path.Join(Repository.Root, target)))
        {
            return false;
        }

        var anchor = link.Groups["anchor"];
        if (!anchor.Success)
        {
            return true;
        }

        var heading = $"# {anchor.Value.Replace('-', ' ')}\n";
        return Read(target).Contains(heading, StringComparison.OrdinalIgnoreCase);
    }

    static List<CodeBlock> CodeBlocksOf(string page)
    {
        var blocks = new List<CodeBlock>();
        foreach (Match fence in Fence().Matches(Read(page)))
        {
            var groups = fence.Groups;
            blocks.Add(new CodeBlock(groups["language"].Value, groups["note"].Value, groups["code"].Value));
        }

        return blocks;
    }

    static string Read(string file) => File.ReadAllText(Path.Join(Repository.Root, file)).ReplaceLineEndings("\n");

    static string WithoutSpaces(string code) => code.Replace(" ", "");

    [GeneratedRegex(
        @"^```(?<language>\w+) ?(?<note>\S*)\n(?<code>.*?)^```",
        RegexOptions.Multiline | RegexOptions.Singleline
    )]
    private static partial Regex Fence();

    [GeneratedRegex(@"\]\((?<path>[\w./-]+)(?:#(?<anchor>[\w-]+))?\)")]
    private static partial Regex RelativeLink();

    [GeneratedRegex("(?<=// prints ).*")]
    private static partial Regex PrintedLine();

    /// <summary>The list of Comptime's properties, and each use of one of its item types.</summary>
    [GeneratedRegex("""(?<=_ComptimeSettingName Include=")[^"]+|(?<=@\()Comptime\w+""")]
    private static partial Regex SettingNames();

    [GeneratedRegex("""(?<=Include=")[^"]+""")]
    private static partial Regex IncludedNames();

    /// <summary>A fenced block. Its note is the word after the language, as in <c>csharp library</c>.</summary>
    sealed record CodeBlock(string Language, string Note, string Code)
    {
        public bool IsExample => Language == "csharp" && !IsRewritten;

        /// <summary>Whether it shows what the compiler gets for the block before it.</summary>
        public bool IsRewritten => Note == "rewritten";

        /// <summary>Whether its note is a file name, which makes it a file for the examples of its page.</summary>
        public bool IsFile => Note.Contains('.');

        public bool ExpectsDiagnostic => Code.Contains("// CT");

        public List<string> PrintedLines => [.. PrintedLine().Matches(Code).Select(line => line.Value)];
    }
}
