namespace Comptime.Protocol;

/// <summary>The diagnostics that arise in a build. Those that an editor shows too are in the analyzers' <c>Misuse</c>.</summary>
static class Codes
{
    public const string Threw = "CT0004";
    public const string Unwritable = "CT0005";
    public const string Runaway = "CT0006";
    public const string Denied = "CT0007";
    public const string BadInput = "CT0008";
    public const string AssertFailed = "CT0009";
    public const string Warned = "CT0010";
    public const string PastLimit = "CT0011";
    public const string BadExpansion = "CT0012";
    public const string EngineFailed = "CT0014";
    public const string BadSetting = "CT0015";
}
