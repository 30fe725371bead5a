namespace Comptime.Engine.Evaluate;

/// <summary>Does for one job what the sandbox cannot do itself, and checks all that it sends against the rules.</summary>
sealed class SandboxRequestHandler(EvaluationContext context)
{
    readonly HashSet<MacroInput> inputs = [];
    readonly InputProbe probe = new(context.Values, context.ProjectDirectory);

    public SandboxResponse Answer(SandboxRequest question)
    {
        if (question.Kind == SandboxRequestKind.Script)
        {
            return IsPath(question.Subject)
                ? ScriptCompiler.Compile(question.Subject, context, inputs)
                : new("", [], new(DiagnosticCodes.BadInput, "The path of the script is not valid."));
        }

        inputs.Add(probe.Read(InputKind.Git, question.Subject));
        return probe.Git.Ask(question.Subject) is var answer && answer.Failed
            ? new("", [], new(DiagnosticCodes.BadInput, answer.Text))
            : new(answer.Text, []);
    }

    /// <returns>The outcome with the inputs that were read here, or null if no honest sandbox would have sent it.</returns>
    public JobOutcome? Complete(JobOutcome outcome) =>
        outcome.Inputs.All(IsAllowed)
        && outcome.Effects.All(IsAllowed)
        && Enum.IsDefined(outcome.Freshness)
        && (outcome.Failure is null || outcome.Failure.Code is ['C', 'T', '0', '0', _, _])
        && outcome.Literals.Append(outcome.Value).All(value => value is null || InstructionReader.AreWellFormed(value))
            ? outcome with
            {
                Inputs = [.. outcome.Inputs, .. inputs],
            }
            : null;

    bool IsAllowed(MacroInput input) =>
        input.Kind is not (InputKind.File or InputKind.Attributes or InputKind.Folder or InputKind.Tree)
        || (IsPath(input.Name) && context.Rules.CheckRead(input.Name) is null);

    bool IsAllowed(BuildEffect effect) =>
        effect.Kind != BuildEffectKind.WriteFile
        || (IsPath(effect.Name) && context.Rules.CheckWrite(effect.Name) is null);

    static bool IsPath(string text) => Path.IsPathFullyQualified(text) && !text.Contains('\0');
}
