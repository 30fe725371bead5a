using Comptime.Sandbox.Values;

namespace Comptime.Sandbox;

/// <summary>Runs the common paths once, so that they are compiled to machine code while the engine is still compiling the slice.</summary>
static class Rehearsal
{
    public static void Run()
    {
        var value = Capture.Of(new List<int> { 0 }, typeof(IReadOnlyList<int>), () => 0);
        Wire.Decode<Dispatch>(Wire.Encode(new Dispatch(Outcome: new() { Value = value })));
        Wire.Decode<Order>(Wire.Encode(new Order(Job: new(0, [""], false, [new("", "")]))));
    }
}
