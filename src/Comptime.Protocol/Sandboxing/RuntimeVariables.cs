namespace Comptime.Protocol.Sandboxing;

/// <summary>
/// The variables that set up the sandbox's runtime. Once that has started, macros see the build's own values of them.
/// </summary>
static class RuntimeVariables
{
    public const string HeapLimit = "DOTNET_GCHeapHardLimit";
    public const string Diagnostics = "DOTNET_EnableDiagnostics";
    public const string WriteXorExecute = "DOTNET_EnableWriteXorExecute";
    public const string StartupHooks = "DOTNET_STARTUP_HOOKS";

    /// <summary>
    /// Differs in each run of <c>dotnet</c>, so a sandbox that starts ahead of its build cannot have it yet.
    /// </summary>
    public const string Session = "DOTNET_CLI_TELEMETRY_SESSIONID";

    public static readonly string[] Names = [HeapLimit, Diagnostics, WriteXorExecute, StartupHooks, Session];
}
