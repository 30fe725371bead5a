using System.Collections;

namespace Comptime.Sandbox.Values;

/// <summary>
/// Turns a macro's result into an <see cref="EncodedValue"/>. <see cref="ValueGraphBuilder"/> describes each part of
/// it, <see cref="RebuildCheck"/> makes sure that the description gives the same value back, and
/// <see cref="ValueEncoder"/> writes it.
/// </summary>
static class ValueCapture
{
    /// <param name="value">The result.</param>
    /// <param name="declared">Its static type.</param>
    /// <param name="countReads">
    /// How often the project's code has read the clock, a file or the like. Rebuilding the value must not.
    /// </param>
    /// <exception cref="UnwritableValueException">
    /// It cannot be written. The message has the path to the part at fault.
    /// </exception>
    public static EncodedValue Capture(object? value, Type declared, Func<int> countReads)
    {
        var path = new ValuePath();
        try
        {
            var root = DescribeExactly(value, declared, path, countReads);
            var encoded = ValueEncoder.Encode(root, Mutability.IsReadOnly(value, declared));
            var hasReadOnlyElements = value is Array && Mutability.IsReadOnly(value, typeof(IEnumerable));
            return encoded with { HasReadOnlyElements = hasReadOnlyElements };
        }
        catch (UnwritableValueException error)
        {
            throw new UnwritableValueException($"at {path}, {error.Message}", error.Code);
        }
    }

    static ValueNode DescribeExactly(object? value, Type declaredType, ValuePath path, Func<int> countReads)
    {
        // The likeliest plan is nearly always right, and trying each plan on each object is slow.
        var quickAttempt = TryDescribe(triesEveryPlan: false);
        if (quickAttempt.Difference is null)
        {
            return quickAttempt.Root;
        }

        path.Truncate(0);
        var thoroughAttempt = TryDescribe(triesEveryPlan: true);
        if (thoroughAttempt.Difference is null)
        {
            return thoroughAttempt.Root;
        }

        throw new UnwritableValueException(thoroughAttempt.Difference);

        Attempt TryDescribe(bool triesEveryPlan)
        {
            var builder = new ValueGraphBuilder(path, triesEveryPlan);
            var root = builder.Describe(value, declaredType);
            if (!builder.HasUsedPlan)
            {
                return new Attempt(root, Difference: null);
            }

            return new Attempt(root, RebuildCheck.FindDifference(root, value, declaredType, path, countReads));
        }
    }

    /// <param name="Root">The description of the value.</param>
    /// <param name="Difference">How the value that it gives back differs from the original, or null.</param>
    sealed record Attempt(ValueNode Root, string? Difference);
}
