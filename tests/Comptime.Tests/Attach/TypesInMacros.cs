namespace Comptime.Tests.Attach;

[TestClass]
public sealed class TypesInMacros
{
    [TestMethod]
    public void EveryTypeThatTheProjectCanNameHasAModel() =>
        Snippet.AssertShows(
            """
            Show(Names());

            [Comptime]
            static unsafe string Names()
            {
                Type[] types =
                [
                    typeof(Outer<int>.Inner<string>), typeof(Outer<>), typeof(int[][,]), typeof(int?),
                    typeof((int, long)), typeof(int*), typeof(Local), typeof(Uri),
                    typeof(Outer<>.Inner<>).GetGenericArguments()[0],
                ];
                return string.Join(" ", types.Select(MacroType.Of)).Replace("global::", "");
            }

            class Outer<T> { public class Inner<U>; }
            file class Local;
            """,
            "Outer<int>.Inner<string> Outer<T> int[][,] int? (int, long) int* Local System.Uri T"
        );

    [TestMethod]
    public void ATypeThatTheProjectCannotNameIsRefused() =>
        Snippet.AssertReports(
            """
            Show(Name()); // CT0004

            [Comptime] static string Name() => MacroType.Of(new { Size = 1 }.GetType()).Name;
            """,
            "cannot name that type"
        );

    [TestMethod]
    public void ATypeThatIsOnlyNamedNeedNotCompileAndItsBodiesAreNoInput()
    {
        using var snippet = new Snippet(
            """
            Show($"{M.Name<Order>()} {A_.Text} {B_.Text} {new Order().Describe()}");

            [From(typeof(Order))] class A;
            [Map<Order>] class B;

            interface IDescribe { string Describe(); }

            sealed class FromAttribute(Type source) : Attribute
            {
                static readonly MacroType Contract = MacroType.Of<IDescribe>();

                [ComptimeAttach]
                void Apply(MacroDeclaration type) =>
                    M.Write(type, MacroType.Of(source).Name + source.FullName + Contract.Name);
            }

            sealed class MapAttribute<T> : Attribute
            {
                [ComptimeAttach] void Apply(MacroDeclaration type) => M.Write(type, MacroType.Of<T>().Name);
            }

            static class M
            {
                [Comptime] public static string Name<T>() => MacroType.Of<T>().Name;

                [ComptimeSource]
                static string Complete() =>
                    $"partial class Order {{ public string Describe() => \"{NameOf(typeof(List<Order>))}\"; }}";

                static string NameOf(Type type) => MacroType.Of(type).Name;

                public static void Write(MacroDeclaration type, string text) =>
                    type.AddBeside($"static class {type.Name}_ {{ public const string Text = \"{text}\"; }}");
            }
            """
        );
        snippet["Order.cs"] = "partial class Order : IDescribe { public override string ToString() => \"1\"; }";
        snippet.AssertShown("Order OrderOrderIDescribe Order List");

        snippet["Order.cs"] = "partial class Order : IDescribe { public override string ToString() => \"22\"; }";
        snippet["More.cs"] = "[From(typeof(Order))] class C;";
        snippet.AssertShown("Order OrderOrderIDescribe Order List");
        Assert.AreEqual("[From(typeof(Order))] on C", snippet.Ran);
    }

    [TestMethod]
    public void ALibraryReadsTypesAndGetsStandIns()
    {
        using var library = new Snippet(
            """
            public static class Lib
            {
                [Comptime(Export = true)]
                public static int Count(string name) => ThisBuild.Types.Count(type => type.Name == name);
            }

            public sealed class PeekAttribute(Type type) : Attribute
            {
                [ComptimeAttach(Export = true)]
                public void Apply(MacroDeclaration target)
                {
                    if (target.Name == "Deep") { target.Warn($"{type.BaseType}"); }
                }
            }
            """
        )
        {
            Options = ["/target:library", "/out:Lib.dll"],
        };
        library["Prelude.cs"] = "global using System; global using System.Linq; global using Comptime;";
        library.Write("Lib.dll", library.Build().Image);
        using var app = new Snippet(
            """
            Show(Counts.Written);

            static class M
            {
                [ComptimeSource] static string Count() =>
                    $"class Counts {{ public const int Written = {Lib.Count("W")}; }}";
                [ComptimeSource] static string Write() => "class W;";
            }
            """
        )
        {
            Libraries = { library.PathOf("Lib.dll") },
        };
        app.AssertShown("1");

        app["Deep.cs"] = "[Peek(typeof(M))] class Deep; // CT0004";
        app.AssertReported("Read the rest through MacroType.Of(type)");
    }
}
