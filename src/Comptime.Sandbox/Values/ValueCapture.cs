using System.Reflection;
using System.Text;

namespace Comptime.Sandbox.Values;

/// <summary>Turns a result into a <see cref="EncodedValue"/>, having checked that what will be written rebuilds it exactly.</summary>
sealed class ValueCapture
{
    /// <summary>What each object, and each element that is no primitive, counts towards the limit on size.</summary>
    const int CostOfNode = 64;

    readonly Dictionary<object, ValueNode?> seen = new(ReferenceEqualityComparer.Instance);
    readonly ValuePath path;
    readonly bool triesEveryPlan;
    bool hasGuessed;
    long cost;
    int depth;

    ValueCapture(ValuePath path, bool triesEveryPlan) => (this.path, this.triesEveryPlan) = (path, triesEveryPlan);

    /// <param name="value">The result.</param>
    /// <param name="declared">Its static type.</param>
    /// <param name="countReads">How often the project's code has read the clock, a file or the like. Rebuilding must not.</param>
    /// <exception cref="UnwritableValueException">It cannot be written. The message has the path to the part at fault.</exception>
    public static EncodedValue Of(object? value, Type declared, Func<int> countReads)
    {
        var path = new ValuePath();
        try
        {
            // The likeliest plan is nearly always right, and trying each plan on each object is slow.
            var root = new ValueCapture(path, triesEveryPlan: false).Checked(
                value,
                declared,
                countReads,
                out var difference
            );
            if (difference is not null)
            {
                path.Return(0);
                root = new ValueCapture(path, triesEveryPlan: true).Checked(
                    value,
                    declared,
                    countReads,
                    out difference
                );
            }

            return difference is not null
                ? throw new UnwritableValueException(difference)
                : ValueEncoder.Encode(root, Mutability.IsReadOnly(value, declared)) with
                {
                    HasReadOnlyElements =
                        value is Array && Mutability.IsReadOnly(value, typeof(System.Collections.IEnumerable)),
                };
        }
        catch (UnwritableValueException refusal)
        {
            throw new UnwritableValueException($"at {path}, {refusal.Message}", refusal.Code);
        }
    }

    public static int CostOfElement(Type type) =>
        ScalarEncoding.Size(RuntimeTypes.CodeOf(type)) is > 0 and var size ? size : CostOfNode;

    ValueNode Checked(object? value, Type declared, Func<int> countReads, out string? difference)
    {
        var root = Describe(value, declared);
        difference = hasGuessed ? Differences(root, value, declared, countReads) : null;
        return root;
    }

    string? Differences(ValueNode node, object? value, Type declared, Func<int>? countReads = null)
    {
        try
        {
            var reads = countReads?.Invoke();
            var rebuilt = node.Rebuild([]);
            var dependsOnWorld = countReads?.Invoke() != reads && RebuildComparer.HasGetOnlyState(node);
            return new RebuildComparer(path).Find(value, rebuilt, declared)
                ?? (
                    dependsOnWorld
                        ? "a constructor reads the clock, a file or the environment, and would read them again at run time"
                        : null
                );
        }
        catch (Exception error) when (error is TargetInvocationException or ArgumentException or InvalidCastException)
        {
            return $"rebuilding it threw {error.GetBaseException().GetType().Name}: {error.GetBaseException().Message}";
        }
    }

    ValueNode Describe(object? value, Type declared)
    {
        var hasIdentity = RebuildComparer.HasIdentity(value);
        if (hasIdentity && !seen.TryAdd(value!, null))
        {
            var known = seen[value!]
                ?? throw new UnwritableValueException("it refers back to itself, and a cycle cannot be written");
            known.IsShared = true;
            return known;
        }

        var isLevel = value is not (null or Recipe) && !RuntimeTypes.IsScalar(value.GetType());
        if (isLevel && ++depth > EncodedValue.MaxDepth)
        {
            throw new UnwritableValueException(
                $"it is nested more than {EncodedValue.MaxDepth} levels deep",
                DiagnosticCodes.PastLimit
            );
        }

        var recipe = RecipeTable.Describe(value, declared);
        hasGuessed |= recipe.Plan is not null;
        var node = recipe.Plan is not null && triesEveryPlan ? BestPlan(value!) : Expand(recipe, value);
        depth -= isLevel ? 1 : 0;
        return hasIdentity ? seen[value!] = node : node;
    }

    ValueNode BestPlan(object value)
    {
        var (start, wasAt) = (path.Length, depth);
        var plans = ObjectPlan.For(value);
        foreach (var plan in plans.Length > 1 ? plans : [])
        {
            var node = Expand(plan.Describe(value), value);
            var fits = Differences(node, value, value.GetType()) is null;
            path.Return(start);
            depth = wasAt;
            if (fits)
            {
                return node;
            }
        }

        return Expand(plans[0].Describe(value), value);
    }

    ValueNode Expand(Recipe recipe, object? original)
    {
        var (step, operands) = recipe;
        var isFlat = step.Op == ValueOpCode.Array && RuntimeTypes.IsScalar(step.Slots[0]);
        Charge(
            CostOfNode
                + step.Template.Length * (step.Op == ValueOpCode.Custom ? 1 : 0)
                + (isFlat ? operands.LongLength * CostOfElement(step.Slots[0]) : 0)
        );
        var parts = isFlat ? operands : new object?[operands.Length];
        var index = 0;
        foreach (var operand in isFlat && step.Slots[0] != typeof(string) ? Array.Empty<object>() : operands)
        {
            Charge(operand is string text ? Encoding.UTF8.GetByteCount(text) : 0);
            if (!isFlat)
            {
                path.Enter(step, index);
                parts.SetValue(
                    RuntimeTypes.IsScalar(step.SlotOf(index)) ? operand : Describe(operand, step.SlotOf(index)),
                    index++
                );
                path.Leave();
            }
        }

        return new(
            step,
            parts,
            [.. recipe.Fills.Select(ExpandFill)],
            step.Op == ValueOpCode.Array ? operands : original
        );
    }

    ValueNode ExpandFill(Recipe fill)
    {
        path.Enter(fill.Label);
        var node = Expand(fill, null);
        path.Leave();
        return node;
    }

    void Charge(long bytes) =>
        cost += cost + bytes > EncodedValue.MaxBytes ? throw UnwritableValueException.TooLarge() : bytes;
}
