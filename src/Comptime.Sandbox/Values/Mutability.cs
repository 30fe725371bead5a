using System.Reflection;

namespace Comptime.Sandbox.Values;

/// <summary>Decides whether one instance of a result can serve every call.</summary>
sealed class Mutability
{
    // The declared type is part of the key: one list can be read-only where it is an interface, and not elsewhere.
    readonly HashSet<(object Value, Type DeclaredType)> visited = new(new VisitComparer());

    /// <summary>Whether neither the declared type, nor anything reachable through it, offers a way to change.</summary>
    public static bool IsReadOnly(object? value, Type declaredType) =>
        new Mutability().IsValueReadOnly(value, declaredType);

    bool IsValueReadOnly(object? value, Type declaredType)
    {
        if (value is null || RuntimeTypes.IsScalar(value.GetType()))
        {
            return true;
        }

        if (RuntimeTypes.HasIdentity(value))
        {
            // If the object is mutable, its first visit says so.
            var isFirstVisit = visited.Add((value, declaredType));
            if (!isFirstVisit)
            {
                return true;
            }
        }

        try
        {
            // The recipes for the user's types do not know whether those are mutable.
            var recipe = RecipeTable.Describe(value, declaredType);
            if (recipe.IsFromPlan || recipe.Step.Op == ValueOpCode.Custom)
            {
                return AreFieldsReadOnly(value, declaredType);
            }

            return !recipe.IsMutable && ArePartsReadOnly(recipe);
        }
        catch (UnwritableValueException)
        {
            // Something behind a [ComptimeLiteral] that nothing is known of.
            return false;
        }
    }

    bool ArePartsReadOnly(Recipe recipe) => AreOperandsReadOnly(recipe) && recipe.Fills.All(ArePartsReadOnly);

    bool AreOperandsReadOnly(Recipe recipe)
    {
        if (recipe.Step.HasOnlyScalarSlots)
        {
            return true;
        }

        var index = 0;
        foreach (var operand in recipe.Operands)
        {
            if (!IsValueReadOnly(operand, recipe.Step.SlotOf(index)))
            {
                return false;
            }

            index++;
        }

        return true;
    }

    bool AreFieldsReadOnly(object value, Type declaredType)
    {
        var type = value.GetType();
        if (RuntimeTypes.FrameworkBaseWithState(type) is not null)
        {
            return false;
        }

        // Whoever gets a struct gets a copy of it, unless it is in a box, and so cannot set the original's fields.
        var isCopied = declaredType.IsValueType;
        foreach (var field in RuntimeTypes.FieldsOf(type))
        {
            var canBeSet = !isCopied && field.Info is not FieldInfo { IsInitOnly: true };
            if (canBeSet || !IsValueReadOnly(field.Get(value), field.Type))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Compares values by reference, so that no <c>Equals</c> of the user's runs.</summary>
    sealed class VisitComparer : IEqualityComparer<(object Value, Type DeclaredType)>
    {
        public bool Equals((object Value, Type DeclaredType) x, (object Value, Type DeclaredType) y) =>
            ReferenceEquals(x.Value, y.Value) && x.DeclaredType == y.DeclaredType;

        public int GetHashCode((object Value, Type DeclaredType) visit) =>
            ReferenceEqualityComparer.Instance.GetHashCode(visit.Value);
    }
}
