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

    public static IEnumerable<(string, int)> Examples =>
        Pages.SelectMany(page =>
            Blocks(page)
                .Index()
                .Where(block => block.Item is { Language: "csharp", Note: not "rewritten" })
                .Select(block => (page, block.Index))
        );

    [TestMethod]
    [DynamicData(nameof(Examples))]
    public void ExampleBuilds(string page, int index)
    {
        var blocks = Blocks(page);
        var (_, note, code) = blocks[index];
        using var snippet = new Snippet(code)
        {
            Options = note == "library" ? ["/target:library", "/out:Lib.dll"] : ["/out:App.exe"],
        };
        snippet.Settings = new() { WritePaths = [snippet.PathOf("out")] };
        snippet.Libraries.AddRange(note == "engine" ? [typeof(MacroTransformer).Assembly.Location] : []);
        blocks.FindAll(block => block.Note.Contains('.')).ForEach(file => snippet[file.Note] = file.Code);

        snippet.AssertReported();
        if (!code.Contains("// CT"))
        {
            var program = snippet.Build();
            Lines.AssertEqual([], program.Warnings);
            var rewritten = blocks.ElementAtOrDefault(index + 1) is { Note: "rewritten" } next
                ? next.Code.Replace(" ", "")
                : "";
            Assert.Contains(
                tree => tree.ToString().Replace(" ", "").Contains(rewritten),
                program.Compilation.SyntaxTrees
            );
        }
    }

    [TestMethod]
    public void EachDiagnosticHasASection() =>
        Lines.AssertEqual(
            typeof(DiagnosticCodes)
                .GetFields()
                .Select(code => $"## {code.GetValue(null)}")
                .Concat(new MisuseAnalyzer().SupportedDiagnostics.Select(rule => $"## {rule.Id}"))
                .Order(),
            Read("docs/diagnostics.md").Split('\n').Where(line => line.StartsWith("## ", StringComparison.Ordinal))
        );

    [TestMethod]
    public void EachSettingIsListed()
    {
        var names = Regex
            .Matches(
                Read("build/Comptime.Compile.targets"),
                """(?<=_ComptimeSettingName Include=")[^"]+|(?<=@\()Comptime\w+"""
            )
            .Concat(Regex.Matches(Read("build/Comptime.MSBuild.props"), """(?<=Include=")[^"]+"""))
            .SelectMany(match => match.Value.Split(';'))
            .ToList();
        Assert.Contains("ComptimeTimeout", names);
        Lines.AssertEqual([], names.Where(name => !Read("docs/settings.md").Contains($"`{name}`")));
    }

    [TestMethod]
    [DynamicData(nameof(Pages))]
    public void LinksLeadSomewhere(string page)
    {
        bool Leads(Match link) =>
            Path.Join(Path.GetDirectoryName(page), link.Groups[1].Value) is var target
            && Path.Exists(Path.Join(Repository.Root, target))
            && (
                !link.Groups[2].Success
                || Read(target)
                    .Contains($"# {link.Groups[2].Value.Replace('-', ' ')}\n", StringComparison.OrdinalIgnoreCase)
            );

        Lines.AssertEqual(
            [],
            Regex
                .Matches(Read(page), @"\]\(([\w./-]+)(?:#([\w-]+))?\)")
                .Where(link => !Leads(link))
                .Select(link => link.Value)
        );
    }

    static string Read(string file) => File.ReadAllText(Path.Join(Repository.Root, file)).ReplaceLineEndings("\n");

    static List<Block> Blocks(string page) =>
        [
            .. Fence()
                .Matches(Read(page))
                .Select(block => new Block(block.Groups[1].Value, block.Groups[2].Value, block.Groups[3].Value)),
        ];

    [GeneratedRegex(@"^```(\w+) ?(\S*)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();

    sealed record Block(string Language, string Note, string Code);
}
