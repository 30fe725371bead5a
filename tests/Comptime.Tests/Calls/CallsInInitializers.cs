namespace Comptime.Tests.Calls;

[TestClass]
public sealed class CallsInInitializers
{
    [TestMethod]
    public void CallSeesItsTypeAsItStandsAtThatPoint()
    {
        using var snippet = new Snippet(
            """
            Show((Shop.First, Shop.Second, Shop.Early, Shop.Middle, Shop.InConstructor, Shop.Later()));
            Show((Shop.Count(), ThisBuild.Eval(() => (Shop.First, Shop.Second))));

            static partial class Shop
            {
                static Shop()
                {
                    Stock.Add("tea");
                    InConstructor = Count();
                    Stock.Add("caviar");
                }
                public static readonly int InConstructor;
                public static readonly List<string> Stock = ["bread"];
                public static readonly int First = Count();
                public static readonly Func<int> Later = () => Count();
                public static int Early { get; } = ThisBuild.Eval(() => Price + 1);
                [Comptime] public static int Count() => Stock.Count;
            }
            """
        );
        snippet["Shop.cs"] = """
            static partial class Shop
            {
                public static readonly int Milk = Add("milk");
                public static readonly int Second = Count();
                public static int Price { get; } = 40;
                public static int Low = 1, Middle = ThisBuild.Eval(() => Low + High), High = 10;
                static int Add(string item) { Stock.Add(item); return 0; }
            }
            """;
        snippet.AssertSameMeaning();
    }

    [TestMethod]
    public void MacrosStillSeeEachOthersChanges() =>
        Snippet.AssertSameMeaning(
            """
            Show((Ids.A, Ids.B));

            static class Ids
            {
                static int last;
                public static readonly int A = Next("a");
                public static readonly int B = Next("b");
                static Ids() => last = 100;
                [Comptime] static int Next(string name) => ++last;
            }
            """
        );

    [TestMethod]
    public void PointThatTheBuildCannotStopAtIsRefused() =>
        Snippet.AssertReports(
            """
            Show(0);

            static class Loop
            {
                static readonly List<int> Sizes = [];
                static Loop()
                {
                    while (Sizes.Count < 3) Sizes.Add(ThisBuild.Eval(() => Sizes.Count)); // CT0002
                }
            }

            static class Box<T>
            {
                public static readonly int Early = ThisBuild.Eval(() => Box<int>.Late); // CT0002
                public static readonly int Late = 1;
            }

            static class Stamp
            {
                public static readonly Guid Id = ThisBuild.Eval(() => Guid.NewGuid());
                public static readonly string Label = ThisBuild.Eval(() => $"{Id}{Suffix}"); // CT0002
                public static readonly string Suffix = "!";
            }

            static class Order
            {
                public static readonly int Size = ThisBuild.Eval(() => Names!.Length); // CT0004
                static readonly string[] Names = ["a"];
            }
            """,
            "outside any loop",
            "before the initializer of 'Names'"
        );
}
