namespace Comptime.Engine.Evaluate;

/// <summary>Checks what a sandbox sends. Macros run in its process, so they can make it send anything.</summary>
static class SandboxValidation
{
    /// <summary>Whether a sandbox that keeps to the rules could have sent an outcome.</summary>
    public static bool IsValid(JobOutcome outcome, AccessRules rules) =>
        outcome.Inputs.All(input => IsAllowed(input, rules))
        && outcome.Effects.All(effect => IsAllowed(effect, rules))
        && Enum.IsDefined(outcome.Freshness)
        && (outcome.Failure is null || IsComptimeCode(outcome.Failure.Code))
        && outcome.Literals.All(IsWellFormed)
        && IsWellFormed(outcome.Value);

    public static bool IsFullPath(string text) => Path.IsPathFullyQualified(text) && !text.Contains('\0');

    static bool IsAllowed(MacroInput input, AccessRules rules)
    {
        if (input.Kind == InputKind.Spelling)
        {
            return IsFullPath(input.Name)
                && Path.GetDirectoryName(input.Name) is { } folder
                && rules.CheckRead(folder) is null;
        }

        var readsDisk = input.Kind is InputKind.File or InputKind.Attributes or InputKind.Folder or InputKind.Tree;
        if (!readsDisk)
        {
            return true;
        }

        return IsFullPath(input.Name) && rules.CheckRead(input.Name) is null;
    }

    static bool IsAllowed(BuildEffect effect, AccessRules rules)
    {
        if (effect.Kind != BuildEffectKind.WriteFile)
        {
            return true;
        }

        return IsFullPath(effect.Name) && rules.CheckWrite(effect.Name) is null;
    }

    static bool IsComptimeCode(string code) => code is ['C', 'T', '0', '0', _, _];

    static bool IsWellFormed(EncodedValue? value) => value is null || InstructionReader.IsWellFormed(value);
}
