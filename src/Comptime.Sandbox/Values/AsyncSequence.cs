namespace Comptime.Sandbox.Values;

/// <summary>
/// An array as an asynchronous sequence. It stands for a class that the engine writes into the program, since only the
/// newest frameworks have one.
/// </summary>
sealed class AsyncSequence<T>(T[] items) : IAsyncEnumerable<T>
{
    public IAsyncEnumerator<T> GetAsyncEnumerator(CancellationToken cancellationToken = default) =>
        items.ToAsyncEnumerable().GetAsyncEnumerator(cancellationToken);
}
