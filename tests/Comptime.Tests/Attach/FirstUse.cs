namespace Comptime.Tests.Attach;

[TestClass]
public sealed class FirstUse
{
    [TestMethod]
    public void AMacroRunsForEachUseWithItsArguments() =>
        Snippet.AssertShows(
            """
            Show(OrderFacts.Size + CartFacts.Size);

            [Sized(2)] class Order;
            [Sized(3)] class Cart;

            sealed class SizedAttribute(int size) : Attribute
            {
                [ComptimeAttach]
                void Apply(MacroDeclaration type) =>
                    type.AddBeside($"static class {type.Name}Facts {{ public const int Size = {size}; }}");
            }
            """,
            "5"
        );
}
