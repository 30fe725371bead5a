namespace Comptime.Engine.Evaluate;

/// <summary>Does for one job what the sandbox cannot do itself, and checks all that it sends against the rules.</summary>
sealed class Questions(Host host)
{
    readonly HashSet<Input> inputs = [];
    readonly Probe probe = new(host.Request.Values, host.Request.ProjectDirectory);

    public Answer Answer(Question question)
    {
        if (question.Kind == QuestionKind.Script)
        {
            return IsPath(question.Subject)
                ? Scripts.Compile(question.Subject, host, inputs)
                : new("", [], new(Codes.BadInput, "The path of the script is not valid."));
        }

        inputs.Add(probe.Read(InputKind.Git, question.Subject));
        return probe.Git.Ask(question.Subject) is var answer && answer.Failed ? new("", [], new(Codes.BadInput, answer.Text)) : new(answer.Text, []);
    }

    /// <returns>The outcome with the inputs that were read here, or null if no honest sandbox would have sent it.</returns>
    public Outcome? Complete(Outcome outcome) =>
        outcome.Inputs.All(IsAllowed)
        && outcome.Effects.All(IsAllowed)
        && Enum.IsDefined(outcome.Freshness)
        && (outcome.Failure is null || outcome.Failure.Code is ['C', 'T', '0', '0', _, _])
        && outcome.Literals.Append(outcome.Value).All(value => value is null || Instructions.AreWellFormed(value))
            ? outcome with
            {
                Inputs = [.. outcome.Inputs, .. inputs],
            }
            : null;

    bool IsAllowed(Input input) =>
        input.Kind is not (InputKind.File or InputKind.Attributes or InputKind.Folder or InputKind.Tree)
        || (IsPath(input.Name) && host.Rules.CheckRead(input.Name) is null);

    bool IsAllowed(Effect effect) => effect.Kind != EffectKind.WriteFile || (IsPath(effect.Name) && host.Rules.CheckWrite(effect.Name) is null);

    static bool IsPath(string text) => Path.IsPathFullyQualified(text) && !text.Contains('\0');
}
