using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.MSBuild;
using Microsoft.CodeAnalysis.Text;

namespace Comptime.Tests.EndToEnd;

/// <summary>What an editor sees of a solution that was never built.</summary>
[TestClass]
public sealed class Editors
{
    const string Program = """
        Console.WriteLine($"{Colour.Red} {Limits.Size} {Order.IdColumn} {Late()}");

        [Comptime] static string Late() => File.ReadAllText("late.txt");

        [Columns] partial class Order { public int Id { get; set; } }

        static partial class Limits
        {
            [ComptimeConst("Size")] static int Compute() => Plain.Numbers.Answer;
            [ComptimeSource] static string Colours() => $"enum Colour {{ {Embed.Text("colours.txt")} }}";
        }
        """;

    const string Library = """
        using Comptime;

        public sealed class ColumnsAttribute : Attribute
        {
            [ComptimeAttach(Export = true)]
            void Apply(MacroDeclaration type) =>
                type.AddMembers($"public const int {type.Properties[0].Name}Column = {Plain.Numbers.Answer};");
        }
        """;

    static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    [TestMethod]
    public async Task FreshCloneHasNoErrorsAndFollowsSaves()
    {
        using var project = CreateSolution();
        project.Dotnet("restore");
        var filesBefore = ListFilesOutsideObj(project);

        using var workspace = MSBuildWorkspace.Create(
            new Dictionary<string, string> { ["_ComptimeResidentSeconds"] = "30" }
        );
        var app = await workspace.OpenProjectAsync(project.PathOf("App.csproj"));
        Lines.AssertEqual([], workspace.Diagnostics.Select(diagnostic => diagnostic.Message));
        Lines.AssertEqual([], await ListErrors(app));
        Lines.AssertEqual(filesBefore, ListFilesOutsideObj(project));
        Assert.Contains(Engine.Output.EditorShield.Symbol, app.ParseOptions!.PreprocessorSymbolNames);
        Assert.IsFalse(Directory.Exists(project.PathOf("../Plain/obj/Debug/net10.0/comptime")));

        project["colours.txt"] = "Red, Blue";
        project["Program.cs"] = Program.Replace("Colour.Red", "Colour.Blue", StringComparison.Ordinal);
        Lines.AssertEqual([], await WaitForNoErrors(app));

        project["late.txt"] = "late";
        Assert.AreEqual("Blue 42 42 late", project.BuildAndRun("--no-restore"));
        Lines.AssertEqual([], await ListErrors(app));

        project.Dotnet("clean");
        Lines.AssertEqual([], await ListErrors(app));
    }

    static UserProject CreateSolution()
    {
        const string ToPlain = """<ProjectReference Include="../Plain/Plain.csproj" />""";
        return new UserProject(Program, items: """<ProjectReference Include="../My Library/Library.csproj" />""")
        {
            ["colours.txt"] = "Red",
            ["../My Library/Library.csproj"] = LibraryProject(UserProject.Package + ToPlain),
            ["../My Library/Columns Attribute.cs"] = Library,
            ["../Plain/Plain.csproj"] = LibraryProject(items: ""),
            ["../Plain/Numbers.cs"] =
                "namespace Plain; public static class Numbers { public static int Answer => 42; }",
        };
    }

    static string LibraryProject(string items) =>
        $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
              <ItemGroup>{items}</ItemGroup>
            </Project>
            """;

    static string[] ListFilesOutsideObj(UserProject project) =>
        [
            .. Directory
                .GetFiles(project.Outside, "*", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(project.Outside, path))
                .Where(path => !path.Split(Path.DirectorySeparatorChar).Contains("obj"))
                .Order(StringComparer.Ordinal),
        ];

    static async Task<string[]> WaitForNoErrors(Project app)
    {
        var deadline = DateTime.UtcNow + Patience;
        var errors = await ListErrors(app);
        while (errors.Length > 0 && DateTime.UtcNow < deadline)
        {
            await Task.Delay(200);
            errors = await ListErrors(app);
        }

        return errors;
    }

    /// <summary>As an editor does, this reads the listed files again, and learns of no others.</summary>
    static async Task<string[]> ListErrors(Project app)
    {
        var solution = app.Solution;
        foreach (var document in app.Documents.Where(document => !IsWrittenBySdk(document)))
        {
            var text = await File.ReadAllTextAsync(document.FilePath!);
            solution = solution.WithDocumentText(document.Id, SourceText.From(text));
        }

        var compilation = await solution.GetProject(app.Id)!.GetCompilationAsync();
        var errors = compilation!.GetDiagnostics().Where(found => found.Severity == DiagnosticSeverity.Error);
        return [.. errors.Select(error => error.ToString())];
    }

    /// <summary>A clean deletes these, with or without Comptime.</summary>
    static bool IsWrittenBySdk(Document document) =>
        Path.GetFileName(Path.GetDirectoryName(document.FilePath)) == "net10.0";
}
