using System.Text.RegularExpressions;
using System.Xml.Linq;
using Mono.Cecil;

namespace Comptime.Tests.Architecture;

/// <summary>Dependencies point one way, as <c>docs/architecture.md</c> draws them.</summary>
[TestClass]
public class Dependencies
{
    /// <summary>For each project, those that it may compile against.</summary>
    static readonly Dictionary<string, string[]> Projects = new()
    {
        ["Comptime"] = [],
        ["Comptime.Protocol"] = [],
        ["Comptime.Platform"] = ["Comptime.Protocol"],
        ["Comptime.Model"] = [],
        ["Comptime.Analyzers"] = ["Comptime.Model"],
        ["Comptime.CodeFixes"] = ["Comptime.Model"],
        ["Comptime.Tasks"] = ["Comptime.Platform", "Comptime.Protocol"],
        ["Comptime.Sandbox"] = ["Comptime", "Comptime.Platform", "Comptime.Protocol"],
        ["Comptime.Engine"] = ["Comptime.Model", "Comptime.Platform", "Comptime.Protocol"],
        ["Comptime.Server"] = ["Comptime.Engine", "Comptime.Model", "Comptime.Platform", "Comptime.Protocol"],
        ["Comptime.Cli"] = ["Comptime.Engine", "Comptime.Model", "Comptime.Platform", "Comptime.Protocol"],
        ["Comptime.MSBuild"] = [],
    };

    /// <summary>The engine's folders. Each may use only those before it.</summary>
    static readonly string[] Stages =
    [
        "Text",
        "Calls",
        "Load",
        "Discover",
        "Describe",
        "Slice",
        "Evaluate",
        "Literals",
        "Rewrite",
        "Kinds",
        "Rounds",
        "Output",
        "Editor",
    ];

    static string Source => Path.Join(Repository.Root, "src");

    [TestMethod]
    public void ProjectsReferenceOnlyThoseBelowThem()
    {
        var names = Directory.GetDirectories(Source).Select(folder => Path.GetFileName(folder)).ToList();
        Lines.AssertEqual(Projects.Keys.Order(), names.Order());
        Lines.AssertEqual(
            [],
            names.SelectMany(name => ReferencesOf(name).Except(Projects[name]).Select(used => $"{name} -> {used}"))
        );
    }

    [TestMethod]
    [DataRow("Comptime")]
    [DataRow("Comptime.Protocol")]
    [DataRow("Comptime.Platform")]
    [DataRow("Comptime.Tasks")]
    [DataRow("Comptime.Sandbox")]
    public void ProjectHoldsNoRoslyn(string name)
    {
        var packages = Items(name, "PackageReference").Select(item => (string)item.Attribute("Include")!);
        var compilers = packages.Where(package =>
            package.StartsWith("Microsoft.CodeAnalysis.C", StringComparison.Ordinal)
        );
        Lines.AssertEqual([], compilers);
    }

    [TestMethod]
    public void ProtocolTouchesNeitherDiskNorProcesses()
    {
        using var protocol = ModuleDefinition.ReadModule(typeof(BuildRequest).Assembly.Location);
        var used = protocol.GetTypeReferences().Select(type => type.Name).ToList();
        Assert.Contains(nameof(MemoryStream), used);
        Lines.AssertEqual([], used.Where(name => Regex.IsMatch(name, "^(File|Directory|Process)")));
    }

    [TestMethod]
    public void EachStageUsesOnlyThoseBeforeIt()
    {
        var engine = Path.Join(Source, "Comptime.Engine");
        Lines.AssertEqual(
            Stages.Order(),
            Directory.GetDirectories(engine).Select(folder => Path.GetFileName(folder)).Order()
        );

        // Code can name a type of another stage only through that stage's namespace.
        foreach (var (index, stage) in Stages.Index())
        {
            var later = string.Join('|', Stages[(index + 1)..].Append("Pipeline"));
            var backward = new Regex($@"Engine\.({later})\b|(?<![\w.])({later})\.(?<type>[A-Z]\w+)");
            foreach (var file in Directory.GetFiles(Path.Join(engine, stage), "*.cs", SearchOption.AllDirectories))
            {
                var uses = backward.Matches(File.ReadAllText(file)).Where(NamesLaterType);
                Lines.AssertEqual([], uses.Select(use => $"{file}: {use.Value}"));
            }
        }
    }

    [TestMethod]
    public void OnlyThePipelineSeesTheWholeRequest()
    {
        var users = Directory
            .GetFiles(Path.Join(Source, "Comptime.Engine"), "*.cs", SearchOption.AllDirectories)
            .Where(file => File.ReadAllText(file).Contains(nameof(BuildRequest)));
        Lines.AssertEqual(["Pipeline.cs"], users.Select(file => Path.GetFileName(file)));
    }

    // 'Literals.Commit' is a member of a property, and 'Literals.LiteralFile' a type in a namespace.
    static bool NamesLaterType(Match use)
    {
        var type = use.Groups["type"];
        return !type.Success || typeof(Engine.Pipeline).Assembly.GetType($"Comptime.Engine.{use.Value}") is not null;
    }

    static IEnumerable<string> ReferencesOf(string project) =>
        Items(project, "ProjectReference")
            .Where(item => (string?)item.Attribute("ReferenceOutputAssembly") != "false")
            .Select(item => Path.GetFileNameWithoutExtension((string)item.Attribute("Include")!));

    static IEnumerable<XElement> Items(string project, string type) =>
        XDocument.Load(Path.Join(Source, project, project + ".csproj")).Descendants(type);
}
