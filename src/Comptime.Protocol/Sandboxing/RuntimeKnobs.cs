namespace Comptime.Protocol.Sandboxing;

/// <summary>The variables that set up the sandbox's runtime. Once that has started, macros see the build's own values of them.</summary>
static class RuntimeKnobs
{
    public const string HeapLimit = "DOTNET_GCHeapHardLimit";
    public const string Diagnostics = "DOTNET_EnableDiagnostics";
    public const string WriteXorExecute = "DOTNET_EnableWriteXorExecute";
    public const string StartupHooks = "DOTNET_STARTUP_HOOKS";

    public static readonly string[] Names = [HeapLimit, Diagnostics, WriteXorExecute, StartupHooks];
}
