namespace Comptime.Protocol;

/// <summary>
/// The diagnostics that arise in a build. Those that can be found without running anything are in the model's
/// <c>MisuseDiagnostics</c>. CT0013 and CT0016 are in both, since the task and the sandbox cannot see the model.
/// </summary>
static class DiagnosticCodes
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
    public const string CannotRewrite = "CT0013";
    public const string EngineFailed = "CT0014";
    public const string BadSetting = "CT0015";
    public const string CannotAttach = "CT0016";
    public const string SnapshotDiffers = "CT0018";
    public const string NotReproducible = "CT0019";
    public const string GeneratorSeesCopy = "CT0020";

    /// <summary>The message of <see cref="Unwritable"/>, which the sandbox and the engine both give.</summary>
    public static string UnwritableBecause(string reason) =>
        $"The value cannot be written as C#: {reason}. "
        + "Return plain data, or teach Comptime the type with a [ComptimeLiteral] method.";

    /// <summary>
    /// The message of <see cref="EngineFailed"/> for a file that the task or the engine could not read or write.
    /// </summary>
    public static string FileFailed(Exception error) =>
        $"Comptime could not use a file: {error.Message} "
        + "Check that the build may read its sources and write to its obj folder.";
}
