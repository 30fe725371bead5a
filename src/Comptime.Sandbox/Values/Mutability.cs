using System.Reflection;

namespace Comptime.Sandbox.Values;

/// <summary>Decides whether one instance of a result can serve every call.</summary>
sealed class Mutability
{
    readonly HashSet<(object, Type)> seen = new(new ByReference());

    /// <summary>Whether neither the declared type, nor anything reachable through it, offers mutation.</summary>
    public static bool IsReadOnly(object? value, Type declared) => new Mutability().Holds(value, declared);

    bool Holds(object? value, Type declared)
    {
        if (
            value is null
            || RuntimeTypes.IsScalar(value.GetType())
            || (RebuildComparer.HasIdentity(value) && !seen.Add((value, declared)))
        )
        {
            return true;
        }

        try
        {
            var recipe = RecipeTable.Describe(value, declared);
            return recipe.Plan is null && recipe.Step.Op != ValueOpCode.Custom
                ? Holds(recipe)
                : HoldsForFields(value, declared);
        }
        catch (UnwritableValueException)
        {
            return false; // Something behind a [ComptimeLiteral] that nothing is known of.
        }
    }

    bool Holds(Recipe recipe) => !recipe.IsMutable && HoldsForParts(recipe);

    bool HoldsForParts(Recipe recipe) =>
        (
            Array.TrueForAll(recipe.Step.Slots, RuntimeTypes.IsScalar)
            || recipe
                .Operands.Cast<object?>()
                .Index()
                .All(operand => Holds(operand.Item, recipe.Step.SlotOf(operand.Index)))
        ) && recipe.Fills.All(HoldsForParts);

    // Whoever gets a struct gets a copy of it, unless it is in a box.
    bool HoldsForFields(object value, Type declared) =>
        RuntimeTypes.FrameworkBase(value.GetType()) is null
        && Array.TrueForAll(RuntimeTypes.FieldsOf(value.GetType()), field =>
            (declared.IsValueType || field.Info is FieldInfo { IsInitOnly: true })
            && Holds(field.Get(value), field.Type)
        );

    sealed class ByReference : IEqualityComparer<(object Value, Type Declared)>
    {
        public bool Equals((object Value, Type Declared) x, (object Value, Type Declared) y) =>
            x.Value == y.Value && x.Declared == y.Declared;

        public int GetHashCode((object Value, Type Declared) pair) =>
            ReferenceEqualityComparer.Instance.GetHashCode(pair.Value);
    }
}
