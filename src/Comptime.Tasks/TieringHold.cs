namespace Comptime.Tasks;

/// <summary>
/// Keeps the runtime from taking the wait for the engine as the end of MSBuild's start-up. After 100 ms in which no method is called for
/// the first time, it would begin to recompile MSBuild's hot methods, on a core that the compiler needs, in a process that may soon end.
/// </summary>
sealed class TieringHold : IDisposable
{
    /// <summary>Beside a longer wait, the recompilation does not matter.</summary>
    const int MaxSteps = 40;
    static readonly TimeSpan Step = TimeSpan.FromMilliseconds(50);

    readonly Timer timer;
    Action next;
    int steps;

    public TieringHold()
    {
        next = CallAnew<int>;
        timer = new(_ => next(), null, Step, Step);
    }

    public void Dispose() => timer.Dispose();

    // For each value type, a generic method is one more method.
    void CallAnew<T>()
        where T : struct => next = ++steps < MaxSteps ? CallAnew<ValueTuple<T>> : next;
}
