using Comptime.Sandbox.Linux;
using Comptime.Sandbox.Values;

namespace Comptime.Sandbox;

/// <summary>
/// Has the common paths compiled to machine code, for as long as the engine has sent nothing. This saves about 45 ms of
/// a build that runs a macro (docs/performance.md).
/// </summary>
static class SandboxWarmUp
{
    public static void Run(EngineLink link)
    {
        EncodeSampleMessages();
        CompileSampleFilter();

        Type[] typesThatJobsUse =
        [
            typeof(JobRunner),
            typeof(MacroLoader),
            typeof(JobJournal),
            typeof(ObjectPlan),
            typeof(ObjectPlanner),
            typeof(ConstructorArgument),
            typeof(TemplateHoles),
            typeof(SequenceRecipes),
            typeof(ScalarEncoding),
        ];
        JitWarmUp.Prepare(typesThatJobsUse, () => !link.HasMessage);
    }

    static void EncodeSampleMessages()
    {
        var value = ValueCapture.Capture(new List<int> { 0 }, typeof(IReadOnlyList<int>), () => 0);
        var reply = new FromSandbox(Outcome: new JobOutcome { Value = value });
        WireFormat.Decode<FromSandbox>(WireFormat.Encode(reply));

        var job = new SandboxJob(Entry: 0, Scope: [""], new JobPayload.Evaluate(), Holders: []);
        WireFormat.Decode<SandboxJob>(WireFormat.Encode(job));
    }

    static void CompileSampleFilter()
    {
        var rules = new AccessRules("", [], [], AllowsNetwork: false, AllowsProcesses: false, AreLifted: false);
        Seccomp.Compile(rules);
    }
}
