using Comptime.Sandbox.Linux;
using Comptime.Sandbox.Values;

namespace Comptime.Sandbox;

/// <summary>Has the common paths compiled to machine code, for as long as the engine has sent nothing.</summary>
static class SandboxWarmUp
{
    public static void Run(EngineLink link)
    {
        var value = ValueCapture.Of(new List<int> { 0 }, typeof(IReadOnlyList<int>), () => 0);
        WireFormat.Decode<FromSandbox>(WireFormat.Encode(new FromSandbox(Outcome: new() { Value = value })));
        WireFormat.Decode<SandboxJob>(WireFormat.Encode(new SandboxJob(0, [""], new JobPayload.Evaluate())));
        Seccomp.Compile(new("", [], [], false, false, false));
        JitWarmUp.Prepare(
            [
                typeof(JobRunner),
                typeof(MacroLoader),
                typeof(JobJournal),
                typeof(ObjectPlan),
                typeof(Sequences),
                typeof(ScalarEncoding),
            ],
            () => !link.HasOrders
        );
    }
}
