using System.Reflection;
using System.Runtime.CompilerServices;
using Comptime.Sandbox.Values;

namespace Comptime.Sandbox;

/// <summary>Has the common paths compiled to machine code, for as long as the engine has sent nothing.</summary>
static class Rehearsal
{
    const BindingFlags All = Member.Declared | BindingFlags.Static;

    public static void Run(EngineLink link)
    {
        var value = Capture.Of(new List<int> { 0 }, typeof(IReadOnlyList<int>), () => 0);
        Wire.Decode<Dispatch>(Wire.Encode(new Dispatch(Outcome: new() { Value = value })));
        Wire.Decode<Job>(Wire.Encode(new Job(0, [""], false, [new("", "")])));

        // None of these may import a native function, whose library would be loaded on every system.
        Type[] types = [typeof(Runner), typeof(MacroLoader), typeof(Journal), typeof(ObjectPlan), typeof(Sequences), typeof(Scalars)];
        var methods = types.SelectMany(type => type.GetMembers(All)).OfType<MethodBase>().Where(method => !method.ContainsGenericParameters);
        foreach (var method in methods.TakeWhile(_ => !link.HasOrders))
        {
            RuntimeHelpers.PrepareMethod(method.MethodHandle);
        }
    }
}
