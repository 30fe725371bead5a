namespace Comptime.Tests.Attach;

/// <summary>The sample macros that add to a type, on the types that trip code generators.</summary>
[TestClass]
public sealed class SamplesOnTypes
{
    [TestMethod]
    public void EnumHelpers()
    {
        using var snippet = SampleMacros.Add(
            """
            using Awkward;

            Show(string.Join("|", State.All.Select(state => $"{state.Name}={state.Label}")));
            Show(State.FromName("Alias") + "," + State.FromName("default") + "," + State.FromName(null));
            Show(((State)9).Name + Empty.All.Length);
            Show(Mail.State.Sent.Name + Box<string>.State.All[0].Label + Awkward.State.Other.Name);

            [EnumHelpers]
            public enum State : long { [System.ComponentModel.Description("\"new\"\n{0}")] Fresh, @default, Alias = 0 }
            [EnumHelpers] enum Empty { }

            namespace Awkward
            {
                [EnumHelpers] enum State { Other }
                class Mail { [EnumHelpers] public enum State { Sent } }
                public class Box<T> where T : class, IComparable<T> { [EnumHelpers] public enum State { Full } }
            }
            """,
            "EnumHelpers"
        );
        snippet.AssertShown("Fresh=\"new\"\n{0}|default=default", "Fresh,default,", "90", "SentFullOther");
    }

    [TestMethod]
    public void TypedIds()
    {
        using var snippet = SampleMacros.Add(
            """
            Show(Id.Parse("7") == new Id(7) && new Id(7).CompareTo(new Id(8)) < 0);
            Show(new HashSet<Awkward.Id> { new("a"), Awkward.Id.Parse("a"), default }.Count);
            Show($"[{default(Awkward.Id)}]");
            Show(new Awkward.Table<int>.@event(Guid.Empty) != default);

            [TypedId<long>] readonly partial record struct Id;

            namespace Awkward
            {
                [TypedId<string>] partial struct Id;
                partial class Table<T> { [TypedId<Guid>] public readonly partial struct @event; }
            }
            """,
            "TypedId"
        );
        snippet.AssertShown("True", "2", "[]", "False");
    }

    [TestMethod]
    public void ValueEquality()
    {
        using var snippet = SampleMacros.Add(
            """
            using Awkward;

            Shape left = new Outer.Path<int> { @class = "a", Points = [1, 2] };
            Shape same = new Outer.Path<int> { @class = "a", Points = [1, 2] };
            Show(left == same && left.GetHashCode() == same.GetHashCode());
            Show(left.Equals(new Outer.Path<int> { @class = "a", Points = [1, 3] }));
            Show(left.Equals(new Outer.Path<int> { @class = "b", Points = [1, 2] }));
            Show(left == new Outer.Path<int> { @class = "a" } || left == null || new Shape { @class = "a" } == left);
            Show(new Path([1]) == new Path([1]) && new Path([1]) != new Longer([1], null));
            Show((Path)new Longer([1], 2) == new Longer([1], 2) && (Path)new Longer([1], 2) != new Longer([1], 3));
            Show(new Pair { that = 1 } == new Pair { that = 1 } && new Row(["a"]) == new Row(["a"]));

            [Equatable] partial record Path(int[] Steps);
            [Equatable] sealed partial record Longer(int[] Steps, int? More) : Path(Steps);
            [Equatable] partial record struct Row(IEnumerable<string?> Cells);
            [Equatable] partial struct Pair { public int that { get; set; } }

            namespace Awkward
            {
                [Equatable]
                partial class Shape
                {
                    public string? @class { get; init; }
                    public static int Count => 0;
                    public int this[int index] => index;
                }

                partial class Outer
                {
                    [Equatable] public partial class Path<T> : Shape { public List<T>? Points { get; init; } }
                }
            }
            """,
            "Equatable"
        );
        snippet.AssertShown("True", "False", "False", "False", "True", "True", "True");
    }

    [TestMethod]
    public void ChangeNotification()
    {
        using var snippet = SampleMacros.Add(
            """
            var model = new Awkward.Outer.Model<int> { Id = 1 };
            model.PropertyChanged += (_, change) => Show(change.PropertyName);
            model.value = 1;
            model.value = 1;
            model.@event = [null];
            model.Title = "new";
            var note = new Note();
            note.PropertyChanged += (_, change) => Show(change.PropertyName);
            note.Text = null;
            note.Text = "text";

            [Notify] partial class Model { public partial string Title { get; set; } = "none"; }
            [Notify] sealed partial record Note { public partial string? Text { get; set; } }

            namespace Awkward
            {
                class Between : Model;

                partial class Outer
                {
                    [Notify]
                    public partial class Model<T> : Between where T : struct
                    {
                        public partial T? value { get; set; }
                        public partial List<string?>? @event { get; set; }
                        public required partial int Id { get; init; }
                    }
                }
            }
            """,
            "Notify"
        );
        snippet.AssertShown("value", "event", "Title", "Text");
    }

    [TestMethod]
    public void ConstructorsForServices()
    {
        using var snippet = SampleMacros.Add(
            """
            Show(new Awkward.Outer.Service<int>(true, ["base"], 2, null));

            class Root(bool isOn)
            {
                Root(int left, int right) : this(left == right) { }
                public override string ToString() => $"{isOn}";
            }

            [Inject]
            partial class Service<T> : Root
            {
                readonly List<T> log;
                public override string ToString() => $"{base.ToString()} {log[0]}";
            }

            namespace Awkward
            {
                partial class Outer
                {
                    [Inject]
                    public partial class Service<T> : global::Service<string>
                    {
                        static readonly int Shared = 3;
                        readonly T log;
                        readonly string? @event;
                        readonly int ready = 4;
                        public override string ToString() => $"{base.ToString()} {log} {@event}{Shared} {ready}";
                    }
                }
            }
            """,
            "Inject"
        );
        snippet.AssertShown("True base 2 3 4");
    }

    [TestMethod]
    public void Builders()
    {
        using var snippet = SampleMacros.Add(
            """
            Show(new Item.Builder().WithName(null).Build());
            var item = new Awkward.Outer<int>.Item<string>.Builder().WithClass(1).WithKey("k").WithValue(2).Build();
            Show($"{item.Class} {item.Key} {item.value}");
            Show(new Point.Builder().WithY(2).Build());
            try { new Item.Builder().Build(); } catch (InvalidOperationException error) { Show(error.Message); }

            [Builder] partial record Item(string? Name, DayOfWeek? Day = DayOfWeek.Friday, decimal Price = 1.50m);
            [Builder] partial record struct Point(long? X = null, float Y = -1);

            namespace Awkward
            {
                class Keyed<TKey> { public required TKey Key { get; init; } }

                partial class Outer<T>
                {
                    [Builder]
                    public partial class Item<TKey>(T @class, CancellationToken token = default) : Keyed<TKey>
                    {
                        public T Class => token.IsCancellationRequested ? default! : @class;
                        public required int value { get; init; }
                    }
                }
            }
            """,
            "Builder"
        );
        snippet.AssertShown(
            "Item { Name = , Day = Friday, Price = 1.50 }",
            "1 k 2",
            "Point { X = , Y = 2 }",
            "Set Name first."
        );
    }
}
