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
    public void EveryKindOfPartialMemberGetsItsOtherHalf()
    {
        using var snippet = WritingAttributes.With(
            """
            using System.Runtime.CompilerServices;
            using Text = System.Text.StringBuilder;
            using static Hidden;
            using Shop;

            var cart = new Cart(3) { Name = "n" };
            cart.Run();
            Show($"{cart.Name} {cart[1]} {cart.Count} {Cart.Join(2)} {await cart.Load()} {cart}");
            Show(new Cell().Size + Id);

            file static class Hidden { public const int Id = 9; }

            namespace Shop
            {
                using System.Globalization;

                partial class Cart
                {
                    [Write(Body = "Count = count;")] public partial Cart(int count = 1);
                    [Write(Get = "field", Set = "field = value + \"!\";")]
                    public required partial string Name { get; init; }
                    [Write(Get = "field", Set = "field = value")] public partial int Count { get; private set; } = 1;
                    [Write(Body = "index + step // sum")] public partial int this[int index, int step = 5] { get; }
                    [Write(Body = "Log();")] public partial void Run();
                    [Write(Body = "Show(CultureInfo.InvariantCulture.Name.Length)")] partial void Log();
                    [Write(Body = "await Task.Yield(); return 7;")] public partial Task<int> Load();
                    [Write(Body = "Func<Task> later = async () => await Load(); return \"cart\";")]
                    public override partial string ToString();

                    [Write(Body = "new Text().Append(value).Append(caller.Length > 0).ToString()")]
                    internal static partial string Join<T>(
                        T value, // the first
                        [CallerMemberName] string caller = ""
                    )
                        where T : struct, IComparable<T>;
                }

                unsafe partial struct Cell
                {
                    [Write(Body = "sizeof(int*) > 0 ? 8 : 0")] public readonly partial int Size { get; }
                    [Write(Body = "*at")] private static partial int Read(int* at);
                }
            }
            """
        );
        snippet.AssertShown("0", "n! 6 3 2True 7 cart", "17");
    }

    [TestMethod]
    public void EachPartialEventOnALineGetsItsAccessors() =>
        Snippet.AssertShows(
            """
            var door = new Door();
            door.Opened += () => { };
            door.Closed -= () => { };

            partial class Door { [Logged] public partial event Action? Opened, Closed; }

            sealed class LoggedAttribute : Attribute
            {
                [ComptimeAttach]
                void Apply(MacroDeclaration @event)
                {
                    @event.Adder!.SetBody($"Show(\"+{@event.Name}\");");
                    @event.Remover!.SetBody($"Show(\"-{@event.Name}\");");
                }
            }
            """,
            "+Opened",
            "-Closed"
        );

    [TestMethod]
    public void WhatIsWrittenAroundTheCodeCompilesUnderCSharp7WithoutWarnings()
    {
        using var snippet = WritingAttributes.With(
            """
            namespace Shop
            {
                /// <summary>Documented.</summary>
                [Write(Members = "public int Added;", Base = "System.ICloneable")]
                public partial struct Cell
                {
                    /// <summary>Documented.</summary>
                    public int Own;

                    object System.ICloneable.Clone() => this;
            #pragma warning disable CS0618
                    [Write(Body = "Added = Own;")] partial void Copy(Old old);
                    static void Main(string[] arguments) { }
                }

                [System.Obsolete("Gone.")] class Old { }
            }
            """
        );
        snippet["Prelude.cs"] = "";
        snippet.Options.AddRange(["/langversion:7.3", "/nullable:disable", "/doc:App.xml"]);
        Lines.AssertEqual([], snippet.Build().Warnings);
    }

    [TestMethod]
    public void AWrittenFileIsIndentedAndKeepsItsStrings()
    {
        using var snippet = new Snippet(
            """"
            Show(new Shop.Cart().Text(true));

            namespace Shop { [Ragged] partial class Cart { public partial int Count { get; } } }

            sealed class RaggedAttribute : Attribute
            {
                [ComptimeAttach]
                void Apply(MacroDeclaration type)
                {
                    type.Properties[0].SetBody("1");
                    type.AddMembers("""
                            public string Text(bool flag)
                        {
                        // Why.
                                if (flag)
                        return @"a~
                          b";
                          else
                          {
                        return "c"
                        .Trim();
                        }
                          }
                        """);
                }
            }
            """".ReplaceLineEndings("\n").Replace("~", "\t ")
        );
        snippet.AssertShown("a\t \n  b");
        var file = Directory.GetFiles(snippet.PathOf("obj/comptime/written")).Single();
        var expected = $$"""
            #if !COMPTIME_EDITOR_VIEW
            // <auto-generated/>
            #nullable enable annotations
            #nullable disable warnings
            #pragma warning disable

            namespace Shop
            {
                partial class Cart
                {
                    public string Text(bool flag)
                    {
                        // Why.
                        if (flag)
                            return @"a{{"\t "}}
              b";
                        else
                        {
                            return "c"
                                .Trim();
                        }
                    }

                    public partial int Count
                    {
                        get => 1;
                    }
                }
            }

            #endif

            """;
        Assert.AreEqual(expected.ReplaceLineEndings("\n"), File.ReadAllText(file));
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
