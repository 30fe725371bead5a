namespace Comptime.Sandbox.Values.Families;

static class MemoryKinds
{
    public static Recipe Describe<T>(Memory<T> memory) =>
        Recipe.New<Memory<T>>(Recipe.Items(memory.ToArray())).Mutable();

    public static Recipe Describe<T>(ReadOnlyMemory<T> memory) =>
        Recipe.New<ReadOnlyMemory<T>>(Recipe.Items(memory.ToArray()));

    public static Recipe Describe<T>(ArraySegment<T> segment) =>
        segment.Array is null
            ? Recipe.Default<ArraySegment<T>>()
            : Recipe.New<ArraySegment<T>>(Recipe.As(segment.Array), segment.Offset, segment.Count);
}
