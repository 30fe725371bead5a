namespace Comptime.Tests.Attach;

[TestClass]
public sealed class AddedCode
{
    [TestMethod]
    public void MembersLandInAnyPartialType()
    {
        using var snippet = WritingAttributes.With(
            """
            using @event.Inner;

            Show(new Outer<int>.Box<string>().One + ((IOuter<string>.IPair<int, int>)new Pair()).Two);
            Show(new Point(1).Sum + new @record().Four + 5.Same() + new cart().Six + new Cart().Six + default(Ref).Id);

            class Pair : IOuter<string>.IPair<int, int>;
            [Write(Members = "readonly int extra = 2; public int Sum => X + extra;")]
            readonly partial record struct Point(int X);
            [Write(Members = "public int Four => 4;")] partial record @record;
            [Write(Members = "public static int Same(this int value) => value;")] static partial class Extensions;
            [Write(Members = "public int Six => 6;")] partial class Cart;
            #pragma warning disable CS8981
            [Write(Members = "public int Six => 60;")] partial class cart;
            [Write(Members = "public int Id => At == null ? 100 : *At;")]
            unsafe ref partial struct Ref { public int* At = null; public Ref() { } }

            namespace @event.Inner
            {
                static partial class Outer<@class> where @class : struct
                {
                    [Write(Members = "public int One => 1;")] public partial class Box<T> where T : class;
                }

                partial interface IOuter<out T> { [Write(Members = "int Two => 2;")] partial interface IPair<A, B>; }
            }
            """
        );
        snippet.AssertShown("3", "178");
    }

    [TestMethod]
    public void BaseTypesMayComeInAnyOrderAndTwice()
    {
        using var snippet = WritingAttributes.With(
            """
            Show(new Order() is IMark and Entity and IOther);

            [Write(Base = "IMark"), Write(Base = "global::IMark, IOther, Entity"), Write(Base = "IMark // again")]
            partial class Order : IMark;

            interface IMark;
            interface IOther;
            class Entity;
            """
        );
        snippet.AssertShown("True");
    }

    [TestMethod]
    public void TypesBesideMayBringUsingsOrANamespace()
    {
        using var snippet = WritingAttributes.With(
            """
            Show(Shop.A.Text + Elsewhere.B.Text + Shop.C.Text);

            namespace Shop
            {
                [Write(Beside = "using System.Text; class A { public static Rune Text => new('a'); }")]
                [Write(Beside = "namespace Elsewhere;\nclass B { public const string Text = \"b\"; }")]
                enum State { }

                class Closed { [Write(Beside = "class C { public const string Text = \"c\"; }")] void Run() { } }
            }

            namespace Shop.System { }
            """
        );
        snippet.AssertShown("abc");
    }

    [TestMethod]
    public void NamesAndLiteralsAreFilledInWhereverTheCodeGoes() =>
        Snippet.AssertShows(
            """
            Show(new Cart().Describe(DayOfWeek.Friday));
            Show(Listed.Names[0]);

            [Counter, Counter]
            partial class Cart
            {
                [Described] public string Describe(DayOfWeek day) => "";
            }

            [AttributeUsage(AttributeTargets.Class, AllowMultiple = true)]
            sealed class CounterAttribute : Attribute
            {
                [ComptimeAttach]
                void Apply(MacroDeclaration type) =>
                    type.AddMembers($"int[] {type.Unique("counts")} = {type.Literal(new int[100_000])};");
            }

            sealed class DescribedAttribute : Attribute
            {
                [ComptimeAttach]
                void Apply(MacroDeclaration method) =>
                    method.SetBody(
                        $"day is {method.Literal(DayOfWeek.Friday)} ? {method.Literal(new List<string> { "yes" })}[0] "
                            + $"+ {method.Literal(new string('x', 5000))}.Length "
                            + $"+ {method.Literal("__unique__")} : \"no\""
                    );
            }

            static class Sources
            {
                [ComptimeSource]
                static string List()
                {
                    var cart = MacroType.Of<Cart>().Declaration;
                    var (name, names) = (cart.Unique("names"), cart.Literal(new[] { cart.Name }));
                    return $"class Listed {{ static string[] {name} = {names};"
                        + $"public static string[] Names => {name}; }}";
                }
            }
            """,
            "yes5000__unique__",
            "Cart"
        );

    [TestMethod]
    public void WrittenCodeMayCallMacrosAndCarryAttributes()
    {
        using var snippet = WritingAttributes.With(
            """
            Show(new Cart().Version + new Cart().Count() + new Cart().Twice());

            [Write(Members = "public string Version => ThisBuild.Version;")]
            [Write(Members = "[Write(Body = \"4\")] public partial int Count();")]
            partial class Cart
            {
                [Write(Body = "RESULT * 2"), Write(Body = "3")] public partial int Twice();
            }
            """
        );
        snippet.AssertShown("1.0.046");
    }
}
