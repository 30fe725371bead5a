namespace Comptime.Engine.Evaluate.Linux;

/// <summary>Decides whether the kernel holds one build's sandboxes to the rules.</summary>
/// <param name="dotnetPath">The program that runs the sandboxes.</param>
/// <param name="settings">What the project file asks for.</param>
/// <param name="rules">What macros may touch.</param>
/// <param name="probe">Knows on which file systems the kernel can do it.</param>
/// <param name="notify">Writes to the build's log.</param>
sealed class Confinement(
    string dotnetPath,
    ComptimeSettings settings,
    AccessRules rules,
    LandlockProbe probe,
    Action<EngineMessage> notify
)
{
    bool? isOn;
    string? unsupportedPath;

    /// <summary>Decided on first use, so that a build which needs no sandbox probes nothing.</summary>
    public bool IsOn => isOn ??= Decide();

    /// <summary>The error for a project that requires the kernel's rules and cannot have them, or else null.</summary>
    public Problem? UnmetRequirement
    {
        get
        {
            if (settings.Sandbox != SandboxMode.Required || IsOn)
            {
                return null;
            }

            var explanation =
                "that takes Linux with Landlock and seccomp, and ComptimeDebug off. Build there, or set it to 'auto'.";
            if (unsupportedPath is not null)
            {
                explanation = $"{Cause} Move it to a Linux file system, or set ComptimeSandbox to 'auto'.";
            }

            return new Problem(
                DiagnosticCodes.EngineFailed,
                $"ComptimeSandbox is 'required', but the kernel cannot enforce the rules here: {explanation}"
            );
        }
    }

    string Cause => $"Landlock does not work on the file system of '{unsupportedPath}'.";

    bool Decide()
    {
        // A debugger needs pipes and sockets that the kernel would deny.
        var isWanted = settings.Sandbox is SandboxMode.Auto or SandboxMode.Required && !settings.WaitsForDebugger;
        if (!isWanted || !Landlock.IsAvailable)
        {
            return false;
        }

        unsupportedPath = probe.FindUnsupportedPath(LandlockGrants.PathsOfBuild(dotnetPath, rules));
        if (unsupportedPath is not null && settings.Sandbox == SandboxMode.Auto)
        {
            notify(new EngineMessage($"Comptime: {Cause} Only the portable rules apply to macros in this build."));
        }

        return unsupportedPath is null;
    }
}
