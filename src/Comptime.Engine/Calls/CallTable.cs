namespace Comptime.Engine.Calls;

/// <summary>
/// Says what a call into the framework does, for both the cache and the portable sandbox. A call that no table lists is
/// unknown.
/// </summary>
static class CallTable
{
    public static CallEffect Classify(Callee callee)
    {
        // These come first because they name the exceptions in pure namespaces and types, such as DateTime.Now.
        var effect = FileCalls.Classify(callee)
            ?? EnvironmentCalls.Classify(callee)
            ?? MachineCalls.Classify(callee)
            ?? ComponentCalls.Classify(callee)
            ?? ReflectionCalls.Classify(callee);
        if (effect is not null)
        {
            return effect.Value;
        }

        return PureCalls.Contains(callee) ? CallEffect.Pure : CallEffect.Unknown;
    }

    /// <summary>Classifies a call into Comptime itself. The built-ins check and record their own inputs.</summary>
    public static CallEffect ClassifyBuiltIn(string member) =>
        member is "Json" or "JsonFiles" ? CallEffect.Inspects : CallEffect.Pure;
}
