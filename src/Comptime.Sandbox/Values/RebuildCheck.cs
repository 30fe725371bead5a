namespace Comptime.Sandbox.Values;

/// <summary>Checks the description of a value, by rebuilding the value from it and comparing the two.</summary>
static class RebuildCheck
{
    /// <summary>Whether a node rebuilds an object exactly. The path is left as it was.</summary>
    public static bool GivesBack(ValueNode node, object original, ValuePath path)
    {
        var pathLength = path.Length;

        // Reads of the clock and the like are left to the check of the whole value.
        var difference = FindDifference(node, original, original.GetType(), path, countReads: () => 0);
        path.Truncate(pathLength);
        return difference is null;
    }

    /// <returns>Null, or why the node does not give the original back, with the path left pointing there.</returns>
    public static string? FindDifference(
        ValueNode node,
        object? original,
        Type declaredType,
        ValuePath path,
        Func<int> countReads
    )
    {
        try
        {
            var readsBefore = countReads();
            var rebuilt = ValueRebuilder.Rebuild(node);
            var hasReadInputs = countReads() != readsBefore;

            if (new RebuildComparer(path).CompareValues(original, rebuilt, declaredType) is { } difference)
            {
                return difference;
            }

            // The two are equal now, but a field such as today's date would not be when the program runs.
            if (hasReadInputs && LeavesStateToConstructor(node))
            {
                return "a constructor reads the clock, a file or the environment, "
                    + "and would read them again at run time";
            }

            return null;
        }
        catch (Exception error) when (IsFailureOfGuess(error))
        {
            return Explain(error, original?.GetType() ?? declaredType);
        }
    }

    /// <summary>Whether two values are known to be the same in every part.</summary>
    public static bool AreSame(object? value, object? other, Type declaredType)
    {
        try
        {
            return new RebuildComparer(new ValuePath()).CompareValues(value, other, declaredType) is null;
        }
        catch (Exception error) when (IsFailureOfGuess(error))
        {
            return false;
        }
    }

    /// <summary>
    /// Whether an exception from rebuilding or comparing only shows that a plan does not fit. The macro has returned by
    /// then, so it is never to blame. A limit that was passed would be passed by any other plan too.
    /// </summary>
    public static bool IsFailureOfGuess(Exception error) =>
        error is not (OutOfMemoryException or UnwritableValueException { Code: DiagnosticCodes.PastLimit });

    /// <summary>An exception from rebuilding a value of some type, as a clause for a message.</summary>
    public static string Explain(Exception error, Type type)
    {
        var cause = error.GetBaseException();
        if (cause is UnwritableValueException)
        {
            return cause.Message;
        }

        return $"rebuilding this {RuntimeTypes.DisplayName(type)} threw {cause.GetType().Name}: {cause.Message}";
    }

    /// <summary>Whether some object at or under a node has a field that the written code gives no value to.</summary>
    static bool LeavesStateToConstructor(ValueNode node)
    {
        if (HasMoreFieldsThanAreWritten(node))
        {
            return true;
        }

        // The operands of an array of numbers are that array, which holds no nodes.
        if (node.Operands is not object?[] operands)
        {
            return false;
        }

        return operands.OfType<ValueNode>().Concat(node.Fills).Any(LeavesStateToConstructor);
    }

    static bool HasMoreFieldsThanAreWritten(ValueNode node)
    {
        var step = node.Step;
        if (step.Op != ValueOpCode.Make || RuntimeTypes.IsFramework(step.Type))
        {
            return false;
        }

        // An argument without a label is a default or a guess, and is the value of no field.
        var writtenMembers = step.Slots.Length - step.SlotLabels.Count(string.IsNullOrEmpty);
        var refilledCollections = node.Fills.Count(fill => ClearsOwnCollection(fill.Step));
        return RuntimeTypes.FieldsOf(step.Type).Length > writtenMembers + refilledCollections;
    }

    // Each collection that is refilled starts with Clear(), the only fill that has no operands. One that is further
    // down, as in .Smtp.Hosts.Clear(), accounts for no field of the object itself.
    static bool ClearsOwnCollection(ConstructionStep fill) => fill.Slots.Length == 0 && fill.Template.Count('.') <= 2;
}
