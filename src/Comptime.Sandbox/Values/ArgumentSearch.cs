namespace Comptime.Sandbox.Values;

/// <summary>Finds, among the <see cref="ArgumentGuesses"/>, arguments that give an object back.</summary>
/// <param name="arguments">The arguments of a constructor, of which some are guessed.</param>
/// <param name="original">The object.</param>
/// <param name="rebuild">Makes an object from the values of the arguments.</param>
sealed class ArgumentSearch(ConstructorArgument[] arguments, object original, Func<object?[], object> rebuild)
{
    const int MaxAttempts = 256;

    readonly object?[][] candidates = Array.ConvertAll(arguments, argument => argument.CandidatesFor(original));

    enum Outcome
    {
        Same,
        Different,
        Threw,
    }

    /// <returns>A value for each argument, or null if none were found.</returns>
    public object?[]? Find()
    {
        var found = Combinations().Take(MaxAttempts).FirstOrDefault(values => Try(values) == Outcome.Same);
        if (found is null || !Enumerable.Range(0, arguments.Length).All(index => IsJustified(found, index)))
        {
            return null;
        }

        return found;
    }

    IEnumerable<object?[]> Combinations()
    {
        IEnumerable<object?[]> combinations =
        [
            [],
        ];
        foreach (var values in candidates)
        {
            combinations = combinations.SelectMany(_ => values, object?[] (start, value) => [.. start, value]);
        }

        return combinations;
    }

    // Any value fits a parameter that leaves no trace in the object, such as 'bool deleteFiles'. The program must not
    // run the constructor with one that was made up.
    bool IsJustified(object?[] found, int index)
    {
        var argument = arguments[index];
        var isDefault = argument.Parameter.HasDefaultValue && Equals(found[index], argument.ValueFor(original));
        if (argument.Guesses is null || isDefault || argument.Guesses.AreItemsOf(original.GetType()))
        {
            return true;
        }

        foreach (var other in candidates[index])
        {
            object?[] changed = [.. found];
            changed[index] = other;
            if (!Equals(other, found[index]) && Try(changed) == Outcome.Different)
            {
                return true;
            }
        }

        return false;
    }

    Outcome Try(object?[] values)
    {
        try
        {
            var difference = new RebuildComparer(new ValuePath()).CompareByFields(original, rebuild(values));
            return difference is null ? Outcome.Same : Outcome.Different;
        }
        catch (Exception error) when (RebuildCheck.IsFailureOfGuess(error))
        {
            return Outcome.Threw;
        }
    }
}
