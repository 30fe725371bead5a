namespace Comptime.Sandbox.Values.Families;

/// <summary>Objects that hold nothing, and serve as locks or markers. Taking a lock changes it.</summary>
static class LockRecipes
{
    public static Recipe Describe(Lock gate)
    {
        if (gate.IsHeldByCurrentThread || !gate.TryEnter())
        {
            throw new UnwritableValueException("this Lock is still held");
        }

        gate.Exit();
        return Recipe.New<Lock>().Mutable();
    }

    // It is not named Describe, because it would then serve every hidden class of the framework.
    public static Recipe? TryDescribePlainObject(Type type)
    {
        if (type != typeof(object))
        {
            return null;
        }

        return Recipe.New<object>().Mutable();
    }
}
