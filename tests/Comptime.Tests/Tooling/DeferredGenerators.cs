namespace Comptime.Tests.Tooling;

/// <summary>The framework's generators run in the engine only if their output could matter to a macro.</summary>
[TestClass]
public sealed class DeferredGenerators
{
    const string Generated = """
        global using System.Text.Json;
        global using System.Text.Json.Serialization;
        global using System.Text.RegularExpressions;
        global using Microsoft.Extensions.Logging;

        record Item(string Name);

        [System.Text.Json.Serialization.JsonSerializable(typeof(Item))]
        partial class Json : System.Text.Json.Serialization.JsonSerializerContext;

        static partial class Words
        {
            [GeneratedRegex(@"\w+")] public static partial Regex Word();
            [LoggerMessage(LogLevel.Debug, "Version {v}")] public static partial void Started(ILogger log, string v);
            public static string Save(Item item) => JsonSerializer.Serialize(item, Json.Default.Item);
        }
        """;

    const string CountsWords = """Show(M()); [Comptime] static int M() => Words.Word().Count("a b c");""";

    [TestMethod]
    [DataRow("Show(ThisBuild.Version + Words.Save(new(\"a\")));")]
    [DataRow("Words.Started(null!, ThisBuild.Version);")]
    [DataRow("const string Version = ThisBuild.Version; Show(Version);")]
    [DataRow("Show(M()); [Comptime] static Item M() => new(File.ReadAllText(\"Program.cs\"));")]
    [DataRow(
        """
            Show(Words.M());
            partial class Words
            {
                static readonly string Letter = "a";
                [Comptime] public static int M() => Twice(Letter.Length);
                static int Twice(int n) => 2 * n;
            }
            """
    )]
    public void TheyAreNotLoadedForMacrosThatCannotReachTheirOutput(string program)
    {
        using var project = Create(program);
        Assert.IsEmpty(project.Expand().Problems);
        Assert.IsNotEmpty(project.Snippet.Calls);
        Assert.IsTrue(AreDeferred(project));
    }

    [TestMethod]
    [DataRow(CountsWords, DisplayName = "a partial method")]
    [DataRow("Show(M()); [Comptime] static string M() => Json.Default.Item.Type.Name;", DisplayName = "a context")]
    [DataRow("[Comptime] static string M() => Json.Default.Item.Type.Name;", DisplayName = "a macro without a call")]
    [DataRow("Show(M()); [Comptime] static bool M() => Words.Save(null!) != \"\";", DisplayName = "a helper")]
    [DataRow(
        """
            Show(Json.Default.Item.Type.Name.Size());
            static class M { [Comptime] public static int Size(this string text) => text.Length; }
            """,
        DisplayName = "a call that binds only with the output"
    )]
    [DataRow(
        """
            Show(M.One());
            static class M
            {
                [Comptime] public static int One() => "a".Size();
                public static int AtRunTime() => Json.Default.Item.Type.Name.Size();
                static int Size(this string text) => text.Length;
            }
            """,
        DisplayName = "a use that keeps a helper"
    )]
    [DataRow(
        """
            Show(Json.M());
            partial class Json { [Comptime] public static string M() => Default.Item.Type.Name; }
            """,
        DisplayName = "a macro in a context"
    )]
    [DataRow(
        "using static Json; Show(M()); [Comptime] static string M() => Default.Item.Type.Name;",
        DisplayName = "using static"
    )]
    [DataRow(
        """
            Show(Derived.M());
            class Derived : Json { [Comptime] public static string M() => Default.Item.Type.Name; }
            """,
        DisplayName = "a derived class"
    )]
    [DataRow(
        """
            using Root = System.Text.Json.Serialization.JsonSerializableAttribute;
            Show(M());
            [Comptime] static string M() => Other.Default.Int32.Type.Name;
            [Root(typeof(int))] partial class Other : JsonSerializerContext;
            """,
        DisplayName = "an alias of the attribute"
    )]
    [DataRow(
        "Show(M()); [Comptime] static int M() => typeof(Item).Assembly.GetTypes().Length;",
        DisplayName = "reflection"
    )]
    [DataRow("Show(ThisBuild.Eval(() => ThisBuild.Types.Count()));", DisplayName = "the model")]
    [DataRow("Show(M()); [Comptime] static string M() => new EventId(1).ToString();", DisplayName = "a library")]
    [DataRow(
        """
            Show(Service.M());
            partial class Service
            {
                static readonly ILogger? Log = null;
                [Comptime] public static bool M() => Log is null;
                [LoggerMessage(LogLevel.Debug, "Stopped")] public partial void Stopped();
            }
            """,
        DisplayName = "a field that generated code uses"
    )]
    [DataRow(
        """
            Show(Made.M());
            static class Writer
            {
                [ComptimeSource]
                static string W() => "class Made { [Comptime] public static int M() => Words.Word().Count(\"a\"); }";
            }
            """,
        DisplayName = "written code"
    )]
    [DataRow("const int N = M(); Show(N); [Comptime] static int M() => 1;", DisplayName = "a constant number")]
    [DataRow(
        """
            Show(ThisBuild.Version);
            partial class Native
            {
                [System.Runtime.InteropServices.LibraryImport("native")] public static partial int Call();
            }
            """,
        DisplayName = "interop"
    )]
    [DataRow(
        """
            Show("Item" is M.Name());
            static class M { [Comptime] public static string Name() => "Item"; }
            """,
        DisplayName = "a call that is parsed as a pattern"
    )]
    [DataRow(
        "static class M { [Comptime] public static IEnumerator<int>? GetEnumerator(this int count) => null; }",
        DisplayName = "a macro that the compiler can call"
    )]
    [DataRow("Show(ThisBuild.Version); class OptionsValidatorAttribute : Attribute;", DisplayName = "options")]
    public void TheyRunFor(string program)
    {
        using var project = Create(program);
        var problems = project.Expand().Problems;
        Assert.IsEmpty(problems, string.Join('\n', problems.AsEnumerable()));
        Assert.IsFalse(AreDeferred(project));
    }

    [TestMethod]
    public void AnEditBringsThemIn()
    {
        using var project = Create("Show(ThisBuild.Version);");
        Assert.IsEmpty(project.Expand().Problems);
        Assert.IsTrue(AreDeferred(project));

        project.Snippet["Program.cs"] = CountsWords;
        Assert.AreEqual("3", OnlyValueOf(project));

        project.Snippet["Generated.cs"] = Generated.Replace(@"\w+", "a");
        Assert.AreEqual("1", OnlyValueOf(project));
    }

    [TestMethod]
    public void AnUnknownGeneratorRunsWithoutThem()
    {
        using var project = Create(
            """
            Show(Numbers.M());
            static partial class Numbers
            {
                [Comptime] public static int M() => Pick(0);
                static int Pick(long n) => 1;
            }
            """
        );
        project.AddAssembly(
            """
            [Generator]
            class Overloads : SimpleGenerator
            {
                protected override void Write(SourceProductionContext output, Compilation project) =>
                    output.AddSource("Pick.cs", "partial class Numbers { static int Pick(int n) => 2; }");
            }
            """
        );

        Assert.AreEqual("2", OnlyValueOf(project));
        Assert.IsTrue(AreDeferred(project));
    }

    [TestMethod]
    public void TheyAreAskedBeforeAnotherGeneratorIsReplaced()
    {
        using var project = Create("Show(ThisBuild.Version);");
        project.AddAssembly(
            """"
            [Generator]
            class Paths : SimpleGenerator
            {
                protected override void Write(SourceProductionContext output, Compilation project) =>
                    output.AddSource("More.cs", $$"""
                        static partial class Paths
                        {
                            const string Program = @"{{Program(project).FilePath}}";
                            [GeneratedRegex("a")] private static partial Regex Letter();
                        }
                        """);
            }
            """"
        );

        var warning = project.Expand().Problems.Single();
        Assert.AreEqual("CT0020", warning.Code);
        Assert.Contains("RegexGenerator' would then write other code", warning.Message);
    }

    [TestMethod]
    public void TheyRunForWhatAnEditorShows()
    {
        using var project = Create(
            """class Writer { [ComptimeSource] static string Write() => $"class Made{Words.Word().Count("a b")};"; }"""
        );
        var request = project.Snippet.Request with { Compilation = project.Compilation, Editor = new(HostProcess: 0) };
        var reply = project.Snippet.Pipeline.Run(request, project.Snippet.Log.Add, default);
        Assert.Contains("class Made2", string.Concat(reply.AddedSources.Select(File.ReadAllText)));
    }

    static GeneratorProject Create(string program)
    {
        const string Web = "Microsoft.AspNetCore.App";
        var project = new GeneratorProject(program);
        project.Snippet["Generated.cs"] = Generated;
        project.AddFramework("Microsoft.NETCore.App");
        var logging = Path.Join(project.AddFramework(Web), "Microsoft.Extensions.Logging.Abstractions.dll");
        project.Snippet.FrameworkReferences.Add(new(logging, Framework: Web));
        return project;
    }

    static string OnlyValueOf(GeneratorProject project)
    {
        Assert.IsEmpty(project.Expand().Problems);
        return project.Snippet.Calls.Single().Value;
    }

    // What the engine has loaded for a project stays loaded, so the next load shows it.
    static bool AreDeferred(GeneratorProject project) => project.LoadGenerators().HasDeferred;
}
