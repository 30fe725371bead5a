namespace Comptime.Engine.Evaluate.Verify;

/// <summary>Compares what two runs of a macro give to the program: value, code, literals, files and topics.</summary>
static class OutcomeDifference
{
    const string Advice =
        "The second run has other string hashes, and may have another time zone and system language. "
        + "Sort what has no order, avoid GetHashCode, and name the time zone and the culture.";

    /// <param name="first">The outcome of the first run, which succeeded.</param>
    /// <param name="second">That of the second.</param>
    /// <returns>The message for the user, or null if they agree.</returns>
    public static string? Describe(JobOutcome first, JobOutcome second)
    {
        if (second.Failure is { } failure)
        {
            return $"This macro failed when ComptimeVerify ran it a second time. {Advice} It said: {failure.Message}";
        }

        var difference = InValue(first, second)
            ?? InWrittenCode(first, second)
            ?? InLiterals(first, second)
            ?? InEffects(first, second);
        if (difference is null)
        {
            return null;
        }

        return $"This macro gave another result when ComptimeVerify ran it a second time: {difference}. {Advice}";
    }

    static string? InValue(JobOutcome first, JobOutcome second)
    {
        if (first.Value is null || second.Value is null)
        {
            return null;
        }

        return ValueDifference.Find(first.Value, second.Value, "result");
    }

    static string? InWrittenCode(JobOutcome first, JobOutcome second)
    {
        static string CodeOf(JobOutcome outcome) =>
            string.Join('\n', outcome.Model.Writes.Where(write => write.IsCode).Select(write => write.Text));

        return ValueDifference.OfScalars(CodeOf(first), CodeOf(second), "the written code");
    }

    // A literal that only one run has used shows in the expansion's text, which is the value.
    static string? InLiterals(JobOutcome first, JobOutcome second) =>
        first
            .Literals.Zip(second.Literals, (one, other) => ValueDifference.Find(one, other, "literal"))
            .FirstOrDefault(difference => difference is not null);

    static string? InEffects(JobOutcome first, JobOutcome second)
    {
        var firstTexts = TextsByPlace(first.Effects);
        var secondTexts = TextsByPlace(second.Effects);
        foreach (var place in firstTexts.Keys.Union(secondTexts.Keys))
        {
            var one = firstTexts.GetValueOrDefault(place);
            var other = secondTexts.GetValueOrDefault(place);
            if (ValueDifference.OfScalars(one, other, place) is { } difference)
            {
                return difference;
            }
        }

        return null;
    }

    // Warnings are left out, since they do not reach the program.
    static OrderedDictionary<string, string> TextsByPlace(BuildEffect[] effects)
    {
        var texts = new OrderedDictionary<string, string>();
        foreach (var file in effects.Where(effect => effect.Kind == BuildEffectKind.WriteFile))
        {
            texts[$"the file '{file.Name}'"] = file.Text;
        }

        var collected = effects.Where(effect => effect.Kind == BuildEffectKind.Collect);
        foreach (var topic in collected.GroupBy(effect => effect.Name))
        {
            foreach (var (index, value) in topic.Index())
            {
                texts[$"value {index + 1} of the topic {ScalarLiteral.Of(topic.Key)}"] = value.Text;
            }
        }

        return texts;
    }
}
