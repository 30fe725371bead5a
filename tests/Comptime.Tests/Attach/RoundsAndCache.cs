namespace Comptime.Tests.Attach;

[TestClass]
public sealed class RoundsAndCache
{
    const string CountMacro = """
        sealed class CountAttribute : Attribute
        {
            [ComptimeAttach]
            void Apply(MacroDeclaration type) =>
                type.AddBeside($"static class {type.Name}Facts {{ public const int Size = {type.Properties.Count}; }}");
        }
        """;

    [TestMethod]
    public void OnlyAChangeToWhatAUseReadRunsItAgain()
    {
        using var snippet = new Snippet("Show(OrderFacts.Size + CartFacts.Size);");
        snippet["Macros.cs"] = CountMacro;
        snippet["Order.cs"] = "[Count] class Order { public int A => 1; }";
        snippet["Cart.cs"] = "[Count] class Cart { public int A => 1; }";
        snippet.AssertShown("2");

        snippet["Order.cs"] = "// Moved.\n[Count] class Order { public long Renamed => 2; void Method() { } }";
        snippet.AssertShown("2");
        Assert.AreEqual("", snippet.Ran);

        snippet["Cart.cs"] = "[Count] class Cart { public int A => 1; public int B => 2; }";
        snippet.AssertShown("3");
        Assert.AreEqual("[Count] on Cart", snippet.Ran);

        var call = snippet.Calls.Single(call => !call.IsCached);
        Assert.AreEqual("AddBeside on Cart", call.Value);
        Assert.AreEqual("a declaration that it read changed", call.Reason);
        Lines.AssertEqual(["declarations in Cart"], call.Inputs);
    }

    [TestMethod]
    public void MacrosOfOneRoundSeeSourcesAndConstantsButNotEachOther() =>
        Snippet.AssertShows(
            """
            Show(OrderFacts.Size);
            Show(Order.Added);
            Show(Seen.Count);
            Show(LaterFacts.Size);
            Show(Wrapped.Value);

            [Adds(Sources.Seven()), Count] partial class Order { public int Own => 1; }

            sealed class AddsAttribute(int value) : Attribute
            {
                [ComptimeAttach]
                void Apply(MacroDeclaration type)
                {
                    type.AddMembers($"public static int Added => {value};");
                    type.AddBeside("[Count] class Later { public int A => 1; }");
                }
            }

            sealed class DoubleAttribute : Attribute
            {
                [ComptimeAttach] void Apply(MacroDeclaration method) => method.SetBody($"2 * {method.Result}");
            }

            static class Sources
            {
                [Comptime] public static int Seven() => 7;
                [Double] static int Four() => 4;
                [ComptimeSource] static string Part() => "partial class Order { public int FromSource => 2; }";
                [ComptimeSource] static string UsesWrapper() =>
                    $"class Wrapped {{ public const int Value = {Four()}; }}";
                [ComptimeSource] static string Reads() =>
                    $"class Seen {{ public const int Count = {MacroType.Of<Order>().Declaration.Properties.Count}; }}";
            }
            """ + CountMacro,
            "2",
            "7",
            "2",
            "1",
            "8"
        );

    [TestMethod]
    [DataRow(1)]
    [DataRow(9)]
    public void MacrosThatAttachThemselvesWithoutEndAreStopped(int copies) =>
        Snippet.AssertReports(
            $$$"""
            Show(1);

            [Again] class Seed; // CT0011

            sealed class AgainAttribute : Attribute
            {
                [ComptimeAttach]
                void Apply(MacroDeclaration type) =>
                    type.AddBeside(string.Concat(
                        Enumerable.Range(0, {{{copies}}}).Select(number => $"[Again] class {type.Name}{number};")));
            }
            """,
            "rounds"
        );

    [TestMethod]
    public void VerifyingComparesWrittenCode()
    {
        using var snippet = new Snippet(
            """
            Show(1);

            [Hashed] class Order; // CT0019

            sealed class HashedAttribute : Attribute
            {
                [ComptimeAttach] void Apply(MacroDeclaration type) => type.AddBeside($"// {type.Name.GetHashCode()}");
            }
            """
        );
        snippet.Settings = snippet.Settings with { Verifies = true };
        snippet.AssertReported("the written code");
    }
}
