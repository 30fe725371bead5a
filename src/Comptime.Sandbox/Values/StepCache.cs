namespace Comptime.Sandbox.Values;

/// <summary>
/// Keeps one <see cref="ConstructionStep"/> for each way of making or filling something, so that steps can be compared
/// by reference, and the reflection behind each is done once.
/// </summary>
static class StepCache
{
    static readonly Dictionary<Key, ConstructionStep> Steps = [];

    public static ConstructionStep? Find(Key key) => Steps.GetValueOrDefault(key);

    public static void Store(Key key, ConstructionStep step) => Steps[key] = step;

    public static ConstructionStep GetOrCreate(Key key, Func<ConstructionStep> create)
    {
        if (!Steps.TryGetValue(key, out var step))
        {
            step = create();
            Store(key, step);
        }

        return step;
    }

    /// <param name="Type">The type that the step belongs to.</param>
    /// <param name="Name">What tells it from the type's other steps: a method's name, a template or a word.</param>
    /// <param name="OtherTypes">What tells it from steps of the same name, such as the types of its operands.</param>
    public sealed record Key(Type Type, string Name, Type[] OtherTypes)
    {
        public bool Equals(Key? other) =>
            other is not null
            && Type == other.Type
            && Name == other.Name
            && OtherTypes.AsSpan().SequenceEqual(other.OtherTypes);

        public override int GetHashCode() =>
            HashCode.Combine(Type, Name, OtherTypes.Length, OtherTypes.LastOrDefault());
    }
}
