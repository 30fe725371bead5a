using Comptime.Sandbox.Linux;
using Comptime.Sandbox.Values;

namespace Comptime.Sandbox;

/// <summary>Has the common paths compiled to machine code, for as long as the engine has sent nothing.</summary>
static class Rehearsal
{
    public static void Run(EngineLink link)
    {
        var value = Capture.Of(new List<int> { 0 }, typeof(IReadOnlyList<int>), () => 0);
        Wire.Decode<Dispatch>(Wire.Encode(new Dispatch(Outcome: new() { Value = value })));
        Wire.Decode<Job>(Wire.Encode(new Job(0, [""], false, [new("", "")])));
        Seccomp.Compile(new("", [], [], false, false, false));
        Jit.Prepare(
            [typeof(Runner), typeof(MacroLoader), typeof(Journal), typeof(ObjectPlan), typeof(Sequences), typeof(Scalars)],
            () => !link.HasOrders
        );
    }
}
