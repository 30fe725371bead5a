namespace Comptime.Sandbox.Values.Families;

/// <summary>Views of part of an array.</summary>
static class MemoryRecipes
{
    public static Recipe Describe<T>(Memory<T> memory) =>
        Recipe.New<Memory<T>>(Recipe.ArrayOf(memory.ToArray())).Mutable();

    public static Recipe Describe<T>(ReadOnlyMemory<T> memory) =>
        Recipe.New<ReadOnlyMemory<T>>(Recipe.ArrayOf(memory.ToArray()));

    // A segment shows the array behind it, so all of that is written.
    public static Recipe Describe<T>(ArraySegment<T> segment)
    {
        if (segment.Array is null)
        {
            return Recipe.Default<ArraySegment<T>>();
        }

        return Recipe.New<ArraySegment<T>>(Recipe.WithStaticType(segment.Array), segment.Offset, segment.Count);
    }
}
