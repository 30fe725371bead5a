using System.Text.RegularExpressions;

namespace Comptime.Tests.EndToEnd;

[TestClass]
public sealed partial class ThirdPartyAnalyzers
{
    const string Properties = """
        <TreatWarningsAsErrors>false</TreatWarningsAsErrors>
        <EnforceCodeStyleInBuild>true</EnforceCodeStyleInBuild>
        <GenerateDocumentationFile>true</GenerateDocumentationFile>
        <AnalysisMode>All</AnalysisMode>
        <OutputType>Library</OutputType>
        <NoWarn>CS1591;SA1600;SA1601</NoWarn>
        """;

    const string Analyzers = """
        <PackageReference Include="StyleCop.Analyzers" Version="1.2.0-beta.556" />
        <PackageReference Include="SonarAnalyzer.CSharp" Version="9.32.0.97167" />
        """;

    const string Settings = """
        root = true
        [*.cs]
        dotnet_diagnostic.IDE0005.severity = warning
        dotnet_diagnostic.IDE0051.severity = warning
        dotnet_diagnostic.IDE0055.severity = warning
        dotnet_diagnostic.IDE0060.severity = warning
        dotnet_diagnostic.SA1507.severity = error
        """;

    // Each line that ends in a comment has findings of the user's own, beside those that rewriting would add.
    const string Program = """
        using System.Runtime.CompilerServices;

        namespace App;

        public static class Program
        {
            public static async Task RunAsync(string[] names)
            {
                Console.WriteLine(Embed.Lines("names.txt")[0]);
                Console.WriteLine(Tables.Square(12) +  1); // spacing
                Console.WriteLine($"{Tables.Square(3)} {nameof(Tables.Square)} {Tables.Primes()[1]}");
                Console.WriteLine(Describe(Tables.Square(
                    2)));
                var unused = Tables.Square(4); // unused
                if (Tables.IsTracing())
                {
                    await Task.Delay(1).ConfigureAwait(false);
                    Console.WriteLine(names.Count(name => name.Length > 1));
                }

                Console.WriteLine(Tables.IsTracing() ? "on" : "off");
                Console.WriteLine(Shelf.First());
            }

            private static string Describe(int value, [CallerArgumentExpression(nameof(value))] string text = "") =>
                $"{text} = {value}";
        }

        """;

    const string Tables = """
        using System.Text;

        namespace App;

        internal static class Tables
        {
            /// <summary>Squares a number.</summary>
            /// <param name="number">The number.</param>
            /// <returns>Its square.</returns>
            [Comptime]
            public static int Square(int number) => number * number;

            [Comptime]
            public static int[] Primes() => [2, 3, new Sieve().Next(3)];

            [Comptime]
            public static bool IsTracing() => Name().Length == 0;

            private static string Name() => new StringBuilder("tables").ToString();
        }

        internal sealed class Forgotten // never instantiated, which only the whole project shows
        {
            private int unread; // unused

            public void Reset() => this.unread = 0;
        }

        """;

    const string Sieve = """
        namespace App;

        internal sealed class Sieve
        {
            private readonly int step = 2;

            public int Next(int prime) => prime +  this.step; // spacing
        }

        """;

    const string Shelf = """
        // <copyright file="Shelf.cs" company="PlaceholderCompany">
        // Copyright (c) PlaceholderCompany. All rights reserved.
        // </copyright>

        namespace App;

        public static class Shelf
        {
            private static readonly List<string> Titles = ["One"];

            [Comptime]
            [field: System.Diagnostics.CodeAnalysis.MaybeNull]
            public static string Motto => field ??= "onwards".ToUpperInvariant();

            public static string First() => Books()[0].Title + Titles.Count;

            public static void Ignore(int number) // unused
            {
                Console.WriteLine( "ignored"); // spacing
            }

            [Comptime]
            private static Book[] Books() => [new Book(Titles[0])];

            private sealed record Book(string Title);
        }

        """;

    // These need rewriting, so there is no build with Comptime off to compare them with.
    const string CodeMacros = """
        // <copyright file="CodeMacros.cs" company="PlaceholderCompany">
        // Copyright (c) PlaceholderCompany. All rights reserved.
        // </copyright>

        namespace App;

        internal static partial class CodeMacros
        {
            public static int Run(int number)
            {
                const int nine = Tables.Square(3);
                return Twice(
                    number + nine + Size + Written.Value());
            }

            [ComptimeExpand(nameof(ExpandTwice))]
            private static int Twice(int value) => value * 2;

            private static string ExpandTwice(MacroCall call) => $"2*({call.Arguments[0].Code})";

            [ComptimeConst("Size")]
            private static int Measure() => "four".Length;

            [ComptimeSource]
            private static string Write() => "class Written{public static int Value()=>Tables.Square( 2 );}"
                .Insert(0, "namespace App;");
        }

        """;

    [TestMethod]
    public void FindTheSameWithComptimeOffAndOn()
    {
        using var project = new UserProject(Program, Properties, Analyzers)
        {
            [".editorconfig"] = Settings,
            ["names.txt"] = "first",
            ["Tables.cs"] = Tables,
            ["Sieve.cs"] = Sieve,
            ["Shelf.cs"] = Shelf,
        };
        var ordinary = Findings(project.Build("-p:UseComptime=false"));
        project["CodeMacros.cs"] = CodeMacros;
        var rewritten = Findings(project.Build());

        Lines.AssertEqual(ordinary, rewritten);
        Assert.Contains("Program.cs(10,46) SA1025", rewritten);
        Assert.Contains("Program.cs(14,13) S1481", rewritten);
        Assert.Contains("Tables.cs(22,23) CA1812", rewritten);
        Assert.Contains("Tables.cs(1,1) SA1633", rewritten);
        Assert.Contains("Shelf.cs(17,35) IDE0060", rewritten);
    }

    static string[] Findings(string output) =>
        [.. Finding().Matches(output).Select(finding => finding.Result("$1 $2")).Distinct().Order()];

    [GeneratedRegex(@"([^/\\\s]+) ?: warning (\w+)")]
    private static partial Regex Finding();
}
