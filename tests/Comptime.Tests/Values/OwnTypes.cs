namespace Comptime.Tests.Values;

[TestClass]
public sealed class OwnTypes
{
    [TestMethod]
    public void ParametersThatOnlyUnreachedMembersCapture() =>
        Snippet.AssertSameMeaning(
            """
            Show(ThisBuild.Eval(() => new Temperature[] { new(100) })[0].Fahrenheit);
            Show(ThisBuild.Eval(() => new Policies.Retry<int>(250)).Delay(2));
            Show(ThisBuild.Eval(() => new Loud("you")).Greet());

            readonly struct Temperature(double celsius) { public double Fahrenheit => celsius * 1.8 + 32; }
            static class Policies
            {
                public class Retry<T>(int step = 100) { public int Delay(int attempt) => step * attempt; }
            }
            class Greeter(string name) { public string Greet() => "hi " + name; }
            class Loud(string name) : Greeter(name);
            """
        );

    [TestMethod]
    public void NullsEnumsAndCopiedCollections() =>
        Snippet.AssertSameMeaning(
            """
            using System.Collections.Immutable;

            Show(ThisBuild.Eval(() => new Trie { Children = { [0] = new() } }));
            Show(ThisBuild.Eval(() => new Token<string>(Token<string>.Kind.Word, "a")));
            Show(ThisBuild.Eval(() => new Copies(["a"], 1, 2)));

            class Trie { public Trie?[] Children { get; } = new Trie?[2]; }
            record Token<T>(Token<T>.Kind Sort, T Value) { public enum Kind { None, Word } }
            class Copies(List<string> words, params int[] numbers)
            {
                public ImmutableArray<string> Words { get; } = [.. words];
                public IReadOnlyList<int> Numbers { get; } = numbers.ToList();
            }
            """
        );

    [TestMethod]
    public void RecordsClassesAndStructs() =>
        Snippet.AssertSameMeaning(
            """
            Show(ThisBuild.Eval(() => new Shape[]
            {
                new Circle(2) { Name = "c" },
                new Shape.Dot(),
                new Box<int?>([null, 1]),
            }));
            Show(ThisBuild.Eval(() => new Settings("host", 80)
            {
                Id = 1,
                Tags = { "a" },
                Limits = { ["x"] = 2 },
                Next = new("other", 1) { Id = 2 },
            }));
            Show(ThisBuild.Eval(() => (
                new Point(1, 2),
                (Point?)new Point(3, 4),
                new Pair { Left = 1 },
                default(Pair),
                new Money(1.50m, "EUR")
            )));
            Show(ThisBuild.Eval(() => new Names { "a", "b" }));
            Show(ThisBuild.Eval(() => new HashSet<string>(new ByLength()) { "a", "b", "cc" }));
            Show(ThisBuild.Eval(() => new Outer<int>.Inner<string>(1, "a")));

            abstract record Shape { public string? Name { get; init; } public sealed record Dot : Shape; }
            record Circle(double Radius) : Shape;
            record Box<T>(List<T> Items) : Shape;
            readonly record struct Point(int X, int Y);
            struct Pair { public int Left; public string? Right { get; set; } }
            class Money(decimal amount, string currency)
            {
                public override string ToString() => $"{amount} {currency}";
            }
            class Names : List<string>;
            class ByLength : IEqualityComparer<string>
            {
                public bool Equals(string? a, string? b) => a?.Length == b?.Length;
                public int GetHashCode(string text) => text.Length;
            }
            class Outer<T> { public record Inner<U>(T A, U B); }
            class Settings
            {
                readonly int _port;
                public Settings(string host, int port) => (Host, _port) = (host, port);
                public string Host { get; }
                public required int Id { get; init; }
                public List<string> Tags { get; } = ["default"];
                public Dictionary<string, int> Limits { get; } = [];
                public Settings? Next { get; set; }
                public string Address => $"{Host}:{_port}";
            }
            """
        );

    [TestMethod]
    public void PrivateAndFileLocalTypes() =>
        Snippet.AssertSameMeaning(
            """
            Show(Owner.Use());
            Show(Owner.Boxed());
            Show(ThisBuild.Eval(() => new Local(3)).ToString());
            Show($"{Owner.Boxed()}");
            Show(Closed.Make());
            Show(Generic<string>.Use());

            file record Local(int N);
            static class Owner
            {
                record Secret(int N, Kind Kind);
                enum Kind { A, B }
                [Comptime] static List<Secret> Secrets() => [new(1, Kind.B)];
                [Comptime] static Kind Second() => Kind.B;
                [Comptime] public static object Boxed() => new Secret(2, Kind.A);
                public static object Use() => (Secrets(), Second());
            }
            class Closed
            {
                Closed(int n) => N = n;
                public int N { get; }
                public static Closed Make() => ThisBuild.Eval(() => new Closed(5));
            }
            class Generic<T>
            {
                [Comptime] static int[] Table() => [1, 2];
                public static int[] Use() => Table();
            }
            """
        );

    [TestMethod]
    public void SharedNodesStayShared() =>
        Snippet.AssertSameMeaning(
            """
            var (small, large) = (M.Twice(2), M.Twice(5000));
            Show((ReferenceEquals(small[0], small[1]), ReferenceEquals(large[0], large[^1])));
            Show(M.Diamond(60).Left!.Right == M.Diamond(60).Left!.Left);

            class Node { public Node? Left, Right; }
            static class M
            {
                [Comptime]
                public static List<int>[] Twice(int count) => [.. Enumerable.Repeat(new List<int> { 1 }, count)];

                [Comptime]
                public static Node Diamond(int depth)
                {
                    if (depth == 0)
                    {
                        return new();
                    }

                    var next = Diamond(depth - 1);
                    return new() { Left = next, Right = next };
                }
            }
            """
        );

    [TestMethod]
    public void ReadOnlyResultsAreBuiltOnce() =>
        Snippet.AssertShows(
            """
            bool IsShared<T>(Func<T> call) => ReferenceEquals(call(), call());
            Show(IsShared(() => ThisBuild.Eval<IReadOnlyList<int>>(() => new List<int> { 1 })));
            Show(IsShared(() => ThisBuild.Eval(() => new Frozen("a", [1]))));
            Show(IsShared(() => ThisBuild.Eval(() => new[] { 1 })));
            Show(IsShared(() => ThisBuild.Eval<IReadOnlyList<int[]>>(() => [[1]])));
            Show(IsShared(() => ThisBuild.Eval(() => new Open([1]))));

            record Frozen(string Name, IReadOnlyList<int> Items);
            record Open(List<int> Items);
            """,
            "True",
            "True",
            "False",
            "False",
            "False"
        );

    [TestMethod]
    public void LiteralWriter() =>
        Snippet.AssertSameMeaning(
            """
            Show(ThisBuild.Eval(() => new[] { Colour.Parse("#102030") }));

            sealed class Colour
            {
                readonly int bits;
                Colour(int bits) => this.bits = bits;
                public static Colour Parse(string text) => new(Convert.ToInt32(text[1..], 16));
                [ComptimeLiteral] static string Write(Colour colour) => $"global::Colour.Parse(\"#{colour.bits:x6}\")";
            }
            """
        );

    [TestMethod]
    public void ProjectWithItsOwnSystemNames() =>
        Snippet.AssertShows(
            """
            Show(Shop.Use.Text());

            #pragma warning disable CS8981
            namespace Shop
            {
                class System; class List<T>; class Uri; class var;
                static class Use
                {
                    public static string Text() =>
                        ThisBuild.Eval(() => Enumerable.Repeat(new global::System.Uri("urn:b"), 400).ToList())[3]
                            .Scheme;
                }
            }
            """,
            "urn"
        );

    [TestMethod]
    public void WhatCannotBeRebuiltIsRefused() =>
        Snippet.AssertReports(
            """
            ThisBuild.Eval(() => new MemoryStream()); // CT0005
            ThisBuild.Eval(() => // CT0005
                Enumerable.Range(0, 4).Select(n => new Job(n == 3 ? () => { } : null)).ToArray());
            ThisBuild.Eval(() => new Counter().Next()); // CT0005
            ThisBuild.Eval(() => { var ring = new Ring(); ring.Next = ring; return ring; }); // CT0005
            ThisBuild.Eval(() => new Stamped()); // CT0005
            ThisBuild.Eval(() => new SortedSet<int>(Comparer<int>.Create((a, b) => b - a))); // CT0005
            ThisBuild.Eval(() => new Random(1)); // CT0005
            ThisBuild.Eval(() => new Broken()); // CT0005

            record Job(Action? Callback);
            class Counter { int count; public Counter Next() { count++; return this; } }
            class Ring { public Ring? Next; }
            class Stamped { public DateTime Day { get; } = DateTime.UtcNow.Date; }
            class Broken { [ComptimeLiteral] static string Write(Broken value) => "new Broken(); Evil()"; }
            """,
            "result[3].Callback",
            "result.count",
            "cycle"
        );

    [TestMethod]
    public void PastALimit() =>
        Snippet.AssertReports(
            """
            ThisBuild.Eval(() => Forever()); // CT0011
            ThisBuild.Eval(() => Forever().Select(n => new string('x', 1 << 20))); // CT0011
            ThisBuild.Eval(() => new byte[257 << 20]); // CT0011
            ThisBuild.Eval(() => Enumerable.Range(0, 1001).Aggregate((Link?)null, (next, n) => new(n, next))); // CT0011

            static IEnumerable<long> Forever() { while (true) yield return 1; }
            record Link(int N, Link? Next);
            """
        );

    [TestMethod]
    public void LargeAndDeepValuesLoadOnASmallStack() =>
        Snippet.AssertShows(
            """
            Show(ThisBuild.Eval(() => Enumerable.Range(0, 1_000_000).ToArray())[^1]);
            Show(ThisBuild.Eval(() => Enumerable.Range(0, 20_000).Select(n => new Row(n, $"r{n}")).ToList())[^1]);
            Show(ThisBuild.Eval(() => Enumerable.Range(0, 50_000).ToDictionary(n => $"k{n}"))["k49999"]);
            Show(ThisBuild.Eval(() => new string('x', 18 << 20)).Length);
            Show(ThisBuild.Eval(() =>
                Enumerable.Range(0, 1000).Aggregate((Link?)null, (next, n) => new(n, next)))!.Next!.N);

            record Row(int Id, string Name);
            record Link(int N, Link? Next);
            """,
            "999999",
            "Row { Id = 19999, Name = r19999 }",
            "49999",
            "18874368",
            "998"
        );
}
