namespace Comptime.Tests.Attach;

/// <summary>An attached macro implements what the user has declared <c>partial</c>.</summary>
[TestClass]
public sealed class PartialMembers
{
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
}
