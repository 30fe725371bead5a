namespace Comptime.Tests.Attach;

/// <summary>Each use of an attribute either runs its macros or is an error.</summary>
[TestClass]
public sealed class FindingUses
{
    const string Says = """
        [AttributeUsage(AttributeTargets.All, AllowMultiple = true)]
        class SaysAttribute(string word = "") : Attribute
        {
            [ComptimeAttach]
            protected virtual void Apply(MacroDeclaration target) => ThisBuild.Warn($"{target.Name}{word}");
        }
        """;

    [TestMethod]
    public void AMacroRunsUnderEveryNameOfItsAttribute()
    {
        using var snippet = new Snippet(
            """
            Show(1);

            [Alias] class Aliased;
            [global::SaysAttribute] class Qualified;
            [Says("1"), Says("2")] class Twice;
            [Grandchild] class Inherited;
            [Marked] class Overridden;
            [Unmarked] class Dispatched;
            [Pair<int>] class Generic;
            [Other.Says] class Namesake;

            namespace Other { class SaysAttribute : Attribute; }
            """
        );
        snippet["Says.cs"] = Says;
        snippet["Subclasses.cs"] = """
            global using AliasAttribute = SaysAttribute;

            class Child() : AliasAttribute("!");
            class GrandchildAttribute : Child;
            class Marked : SaysAttribute
            {
                [ComptimeAttach] protected override void Apply(MacroDeclaration target) => target.Warn("marked");
            }
            class Unmarked : SaysAttribute
            {
                protected override void Apply(MacroDeclaration target) => ThisBuild.Warn("un" + target.Name);
            }
            class PairAttribute<T> : Attribute
            {
                [ComptimeAttach] void First(MacroDeclaration target) => target.Warn(typeof(T).Name);
                [ComptimeAttach] async Task Second(MacroDeclaration it) => it.Warn(await Task.FromResult("2nd"));
            }
            """;

        AssertSaid(snippet, "Aliased Qualified Twice1 Twice2 Inherited! marked unDispatched Int32 2nd");
        Assert.IsFalse(snippet.Build().Holds("Comptime"));
    }

    [TestMethod]
    public void AMacroRunsOnEveryKindOfTarget()
    {
        using var snippet = new Snippet(
            """
            Local();
            [Says] static void Local() { }

            enum Colour { [Says] Red }
            [Says] delegate void Handler();
            record Point([property: Says] int X);
            partial class Shape
            {
                [Says] public int A = 1, B = 2;
                [Says] public event Action? Moved;
                [Says("2")] public partial void Half() => Moved?.Invoke();
                [Says("1")] public partial void Half();
            }
            """
        );
        snippet["Says.cs"] = Says;
        snippet["More.cs"] = """
            [method: Kind] class Sized(int size) { public int Size { [Kind] get => size; } }

            class Kind : Attribute { [ComptimeAttach] void Apply(MacroDeclaration it) => it.Warn(it.Parent!.Name); }
            """;

        AssertSaid(snippet, "Sized Size Local Red Handler X A B Moved Half1 Half2");
    }

    [TestMethod]
    public void WrappersOfAPartialMethodNestInTheCompilersOrder() =>
        Snippet.AssertShows(
            """
            Show(Words.Get());

            static partial class Words
            {
                [Adds("i")] public static partial string Get() => "-";
                [Adds(Letters.Outer()), Adds("m")] public static partial string Get();
            }

            static class Letters { [Comptime] public static string Outer() => "o"; }

            [AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
            class Adds(string letter) : Attribute
            {
                [ComptimeAttach] void Apply(MacroDeclaration it) => it.SetBody($"{it.Literal(letter)} + {it.Result}");
            }
            """,
            "omi-"
        );

    [TestMethod]
    public void AnyOtherTargetIsAnError()
    {
        using var snippet = new Snippet(
            """
            [assembly: Says] // CT0016
            Action run = [Says] () => { }; // CT0016

            record Point([Says] int X); // CT0016
            class Box<[Says] T> // CT0016
            {
                [field: Says] public int Size { get; set; } // CT0016
                [return: Says] int Get() => 1; // CT0016
                [type: Says] void Ignored() { } // CT0016
                void Set([Says] int size) { } // CT0016
            }
            """
        );
        snippet["Says.cs"] = Says;
        snippet.AssertReported("write 'property:'", "a lambda", "'return:'");
    }

    [TestMethod]
    public void AUseInAGeneratorsOutputIsAnError()
    {
        using var project = new GeneratorProject("Show(1);\n" + Says);
        project.AddAssembly(
            """
            [Generator]
            class Writer : SimpleGenerator
            {
                protected override void Write(SourceProductionContext output, Compilation project) =>
                    output.AddSource("Made.cs", "[Says] class Made;");
            }
            """
        );

        Assert.AreEqual("CT0013", project.Expand().Problems.Single().Code);
    }

    [TestMethod]
    public void AMisplacedMarkerIsAnError() =>
        Snippet.AssertReports(
            """
            Action<MacroDeclaration> run = [ComptimeAttach] (target) => { }; // CT0001 CT0003
            [ComptimeAttach] void Local(MacroDeclaration target) { } // CT0001
            new Fine().Apply(null!); // CT0003

            class Plain { [ComptimeAttach] void Apply(MacroDeclaration target) { } } // CT0001
            class Fine : Attribute { [ComptimeAttach] public ValueTask Apply(MacroDeclaration target) => default; }
            class Wrong : Attribute
            {
                [ComptimeAttach] static void Static(MacroDeclaration target) { } // CT0001
                [ComptimeAttach] void Generic<T>(MacroDeclaration target) { } // CT0001
                [ComptimeAttach] async void Lost(MacroDeclaration target) => await Task.Yield(); // CT0001
                [ComptimeAttach] string Returns(MacroDeclaration target) => ""; // CT0001
                [ComptimeAttach] void ByReference(in MacroDeclaration target) { } // CT0001
                [ComptimeAttach] void None() { } // CT0001
                int Size { [ComptimeAttach] get => 1; } // CT0001
            }
            """,
            "Remove 'static'",
            "'Plain' is not an attribute"
        );

    static void AssertSaid(Snippet snippet, string expected)
    {
        var said = snippet.Expand().Problems.Select(problem => problem.Message);
        Lines.AssertEqual(expected.Split(' ').Order(), said.Order());
    }
}
