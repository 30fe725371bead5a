namespace Comptime.Sandbox.Values.Families;

/// <summary>The operands that give a collection its comparer: one, or none for the default comparer.</summary>
static class ComparerOperands
{
    public static object?[] ForEquality<T>(IEqualityComparer<T> comparer)
    {
        if (ReferenceEquals(comparer, EqualityComparer<T>.Default))
        {
            return [];
        }

        return [Recipe.WithStaticType(comparer)];
    }

    public static object?[] ForOrder<T>(IComparer<T> comparer)
    {
        if (ReferenceEquals(comparer, Comparer<T>.Default))
        {
            return [];
        }

        return [Recipe.WithStaticType(comparer)];
    }
}
