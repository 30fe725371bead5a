using Comptime;

/// <summary>Reports how long a method took, also if it throws. A task or an iterator is timed to its end.</summary>
[AttributeUsage(AttributeTargets.Method | AttributeTargets.Constructor)]
sealed class TimedAttribute : Attribute
{
    [ComptimeAttach]
    void Apply(MacroDeclaration method)
    {
        var start = method.Unique("start");
        method.SetBody(
            $$"""
            var {{start}} = global::System.Diagnostics.Stopwatch.GetTimestamp();
            try { {{method.Body}} }
            finally { global::Timings.Report({{method.Literal(method.Name)}}, {{start}}); }
            """
        );
    }
}

static class Timings
{
    public static event Action<string, TimeSpan>? Measured;

    public static void Report(string method, long start) =>
        Measured?.Invoke(method, System.Diagnostics.Stopwatch.GetElapsedTime(start));
}
