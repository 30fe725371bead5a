using System.Reflection;
using System.Text;

namespace Comptime.Sandbox.Values;

/// <summary>Turns a result into a <see cref="Value"/>, having checked that what will be written rebuilds it exactly.</summary>
sealed class Capture
{
    /// <summary>What each object, and each element that is no primitive, counts towards the limit on size.</summary>
    const int CostOfNode = 64;

    readonly Dictionary<object, Node?> seen = new(ReferenceEqualityComparer.Instance);
    readonly Trail trail;
    readonly bool triesEveryPlan;
    bool hasGuessed;
    long cost;
    int depth;

    Capture(Trail trail, bool triesEveryPlan) => (this.trail, this.triesEveryPlan) = (trail, triesEveryPlan);

    /// <param name="value">The result.</param>
    /// <param name="declared">Its static type.</param>
    /// <param name="countReads">How often the project's code has read the clock, a file or the like. Rebuilding must not.</param>
    /// <exception cref="Refusal">It cannot be written. The message has the path to the part at fault.</exception>
    public static Value Of(object? value, Type declared, Func<int> countReads)
    {
        var trail = new Trail();
        try
        {
            // The likeliest plan is nearly always right, and trying each plan on each object is slow.
            var root = new Capture(trail, triesEveryPlan: false).Checked(value, declared, countReads, out var difference);
            if (difference is not null)
            {
                trail.Return(0);
                root = new Capture(trail, triesEveryPlan: true).Checked(value, declared, countReads, out difference);
            }

            return difference is not null
                ? throw new Refusal(difference)
                : Encoder.Encode(root, Mutability.IsReadOnly(value, declared)) with
                {
                    HasReadOnlyElements = value is Array && Mutability.IsReadOnly(value, typeof(System.Collections.IEnumerable)),
                };
        }
        catch (Refusal refusal)
        {
            throw new Refusal($"at {trail}, {refusal.Message}", refusal.Code);
        }
    }

    public static int CostOfElement(Type type) => Scalars.Size(Types.CodeOf(type)) is > 0 and var size ? size : CostOfNode;

    Node Checked(object? value, Type declared, Func<int> countReads, out string? difference)
    {
        var root = Describe(value, declared);
        difference = hasGuessed ? Differences(root, value, declared, countReads) : null;
        return root;
    }

    string? Differences(Node node, object? value, Type declared, Func<int>? countReads = null)
    {
        try
        {
            var reads = countReads?.Invoke();
            var rebuilt = node.Rebuild([]);
            var dependsOnWorld = countReads?.Invoke() != reads && Comparison.HasGetOnlyState(node);
            return new Comparison(trail).Find(value, rebuilt, declared)
                ?? (dependsOnWorld ? "a constructor reads the clock, a file or the environment, and would read them again at run time" : null);
        }
        catch (Exception error) when (error is TargetInvocationException or ArgumentException or InvalidCastException)
        {
            return $"rebuilding it threw {error.GetBaseException().GetType().Name}: {error.GetBaseException().Message}";
        }
    }

    Node Describe(object? value, Type declared)
    {
        var hasIdentity = Comparison.HasIdentity(value);
        if (hasIdentity && !seen.TryAdd(value!, null))
        {
            var known = seen[value!] ?? throw new Refusal("it refers back to itself, and a cycle cannot be written");
            known.IsShared = true;
            return known;
        }

        var isLevel = value is not (null or Recipe) && !Types.IsScalar(value.GetType());
        if (isLevel && ++depth > Value.MaxDepth)
        {
            throw new Refusal($"it is nested more than {Value.MaxDepth} levels deep", Codes.PastLimit);
        }

        var recipe = Kinds.Describe(value, declared);
        hasGuessed |= recipe.Plan is not null;
        var node = recipe.Plan is not null && triesEveryPlan ? BestPlan(value!) : Expand(recipe, value);
        depth -= isLevel ? 1 : 0;
        return hasIdentity ? seen[value!] = node : node;
    }

    Node BestPlan(object value)
    {
        var (start, wasAt) = (trail.Length, depth);
        var plans = ObjectPlan.For(value);
        foreach (var plan in plans.Length > 1 ? plans : [])
        {
            var node = Expand(plan.Describe(value), value);
            var fits = Differences(node, value, value.GetType()) is null;
            trail.Return(start);
            depth = wasAt;
            if (fits)
            {
                return node;
            }
        }

        return Expand(plans[0].Describe(value), value);
    }

    Node Expand(Recipe recipe, object? original)
    {
        var (maker, operands) = recipe;
        var isFlat = maker.Op == Op.Array && Types.IsScalar(maker.Slots[0]);
        Charge(
            CostOfNode + maker.Template.Length * (maker.Op == Op.Custom ? 1 : 0) + (isFlat ? operands.LongLength * CostOfElement(maker.Slots[0]) : 0)
        );
        var parts = isFlat ? operands : new object?[operands.Length];
        var index = 0;
        foreach (var operand in isFlat && maker.Slots[0] != typeof(string) ? Array.Empty<object>() : operands)
        {
            Charge(operand is string text ? Encoding.UTF8.GetByteCount(text) : 0);
            if (!isFlat)
            {
                trail.Enter(maker, index);
                parts.SetValue(Types.IsScalar(maker.SlotOf(index)) ? operand : Describe(operand, maker.SlotOf(index)), index++);
                trail.Leave();
            }
        }

        return new(maker, parts, [.. recipe.Fills.Select(ExpandFill)], maker.Op == Op.Array ? operands : original);
    }

    Node ExpandFill(Recipe fill)
    {
        trail.Enter(fill.Label);
        var node = Expand(fill, null);
        trail.Leave();
        return node;
    }

    void Charge(long bytes) => cost += cost + bytes > Value.MaxBytes ? throw Refusal.TooLarge() : bytes;
}
