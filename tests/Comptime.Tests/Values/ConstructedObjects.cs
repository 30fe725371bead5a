namespace Comptime.Tests.Values;

[TestClass]
public sealed class ConstructedObjects
{
    [TestMethod]
    public void ParametersAreMatchedByWhereTheyAreStored() =>
        Snippet.AssertSameMeaning(
            """
            Show(ThisBuild.Eval(() => new Extent(640, 480)));
            Show(ThisBuild.Eval(() => new Swapped(1, 2)));
            Show(ThisBuild.Eval(() => new Derived<int>("a", "b", 3, 4)));
            Show(ThisBuild.Eval(() => new Shade[] { new(1, 2), new(7, 1, 2) }));
            Show(ThisBuild.Eval(() => new Copied(["a"], ["b", "c"])).ToString());
            Show(ThisBuild.Eval(() => new Window(3, 4)).ToString());

            readonly struct Extent
            {
                public Extent(int width, int height) => (W, H) = (width, height);
                public int W { get; }
                public int H { get; }
            }
            class Swapped(int a, int b) { public int A { get; } = b; public int B { get; } = a; }
            class Base<T>
            {
                protected Base(T one, T two) { P = one; Set(two); }
                public T P { get; }
                public T? Q { get; private set; }
                void Set(T value) => Q = value;
            }
            class Derived<T> : Base<T>
            {
                public Derived(string first, string? second, T third, T fourth) : this(fourth, third)
                {
                    Length = first.Length;
                    X = first ?? throw new ArgumentNullException(nameof(first));
                    Y = second is null ? "" : second.Trim();
                }
                Derived(T left, T right) : base(left, right) { }
                public int Length { get; }
                public string? X { get; }
                public string? Y { get; }
            }
            readonly struct Shade
            {
                public Shade(int red, int green) => (R, G) = ((byte)red, (byte)green);
                public Shade(byte index, int red, int green) : this(red, green) => Number = index;
                public byte R { get; }
                public byte G { get; }
                public byte? Number { get; }
            }
            class Copied
            {
                readonly List<string> head = [], tail = [];
                public Copied(string[] first, IEnumerable<string> rest)
                {
                    head.AddRange(first);
                    foreach (var item in rest) tail.Add(item);
                }
                public override string ToString() => string.Concat(head) + "/" + string.Concat(tail);
            }
            record Size(int Width, int Height);
            class Window(int width, int height)
            {
                readonly Size size = new(width, height);
                public override string ToString() => size.ToString();
            }
            """
        );

    [TestMethod]
    public void GetOnlyObjectsAreRefilledAtAnyDepth() =>
        Snippet.AssertSameMeaning(
            """
            var options = ThisBuild.Eval(() => new Options
            {
                Smtp = { Host = "mail", Retry = { @checked = true, Delays = { 1, 2 } }, Backup = new() { Host = "b" } },
            });
            Show((options.Smtp.Host, options.Smtp.Retry.@checked, options.Smtp.Retry.Delays));
            Show(options.Smtp.Backup!.Host);
            Show((options.Smtp.Kind, options.Smtp.Retry.Next(1), options.Smtp.Retry.Owner == options.Smtp));
            Show(ThisBuild.Eval(() =>
                Enumerable.Range(0, 300).Select(n => new Options { Smtp = { Host = $"h{n}" } }).ToList()
            )[299].Smtp.Host);

            class Options { public Smtp Smtp { get; } = new(); }
            class Smtp
            {
                public Smtp() => Retry = new(this);
                public string Host { get; set; } = "";
                public string Kind { get; init; } = "plain";
                public Retry Retry { get; }
                public Smtp? Backup { get; set; }
            }
            class Retry(Smtp owner)
            {
                public bool @checked;
                public Smtp Owner { get; } = owner;
                public List<int> Delays { get; } = [9];
                public Func<int, int> Next { get; set; } = n => n * 2;
            }
            """
        );

    [TestMethod]
    public void WhatAConstructorTakesFromAStaticFieldIsNotRefilled() =>
        Snippet.AssertSameMeaning(
            """
            Shared.Names.Add("added at run time");
            Shared.Limits.Most = 7;
            Show(ThisBuild.Eval(() => new Flat()).Names);
            Show(ThisBuild.Eval(() => new Deep { Own = { Most = 2 } }).Common.Most);

            class Limits { public int Most { get; set; } }
            class Flat { public List<string> Names { get; } = Shared.Names; }
            class Deep { public Limits Own { get; } = new(); public Limits Common { get; } = Shared.Limits; }
            static class Shared
            {
                public static readonly List<string> Names = ["first"];
                public static readonly Limits Limits = new();
            }
            """
        );

    [TestMethod]
    public void QueuesStacksKeyedCollectionsAndSearchValues() =>
        Snippet.AssertSameMeaning(
            """
            using System.Buffers;
            using System.Collections.ObjectModel;

            var work = ThisBuild.Eval(() => new Work().With(1).With(2));
            Show((work.Waiting.ToArray(), work.Undo.ToArray(), work.Chain.ToArray(), work.Parts["P2"]));
            Show(ThisBuild.Eval(() => new Parts(StringComparer.OrdinalIgnoreCase) { new("a"), new("b") })["B"]);
            Show("rhythm é\ud800".AsSpan().IndexOfAny(ThisBuild.Eval(() => SearchValues.Create("a\ud800"))));
            Show("ab,c"u8.IndexOfAny(ThisBuild.Eval(() => SearchValues.Create(" ,"u8))));
            Show("ab".AsSpan().IndexOfAny(ThisBuild.Eval(() => SearchValues.Create(""))));

            record Part(string Name);
            class Parts(IEqualityComparer<string> comparer) : KeyedCollection<string, Part>(comparer)
            {
                protected override string GetKeyForItem(Part item) => item.Name;
            }
            class Work
            {
                public Queue<int> Waiting { get; } = new([0]);
                public Stack<int> Undo { get; } = new();
                public LinkedList<int> Chain { get; } = new();
                public Parts Parts { get; } = new(StringComparer.OrdinalIgnoreCase);
                public Work With(int n)
                {
                    Waiting.Enqueue(n);
                    Undo.Push(n);
                    Chain.AddLast(n);
                    Parts.Add(new($"p{n}"));
                    return this;
                }
            }
            """
        );

    [TestMethod]
    public void AFailureToRebuildIsNotBlamedOnTheMacro() =>
        Snippet.AssertReports(
            """
            using System.Collections.ObjectModel;

            ThisBuild.Eval(() => new Digits(407)); // CT0005
            ThisBuild.Eval(() => new Moody(1)); // CT0005
            ThisBuild.Eval(() => new Dated { Inner = { A = { 1 } } }); // CT0005
            ThisBuild.Eval(() => { var tags = new Tags { new() }; tags[0].Name = "new"; return tags; }); // CT0005
            ThisBuild.Eval(() => System.Buffers.SearchValues.Create(["a"], StringComparison.Ordinal)); // CT0005

            readonly struct Digits(int number)
            {
                public readonly int[] Each = [.. number.ToString().Select(c => c - '0')];
            }
            class Moody(long seed)
            {
                public readonly string Text = $"{seed}!";
                public long Seed => throw new InvalidOperationException("not today");
            }
            class Lists { public List<int> A { get; } = []; public List<int> B { get; } = []; }
            class Dated { public Lists Inner { get; } = new(); public DateTime Day { get; } = DateTime.UtcNow.Date; }
            class Tag { public string Name = "old"; }
            class Tags : KeyedCollection<string, Tag> { protected override string GetKeyForItem(Tag tag) => tag.Name; }
            """,
            "get-only array 'Each'",
            "not today",
            "another key"
        );
}
