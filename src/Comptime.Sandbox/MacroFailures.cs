namespace Comptime.Sandbox;

/// <summary>
/// Carries a coded failure through a macro's code inside an ordinary exception, which the macro may catch.
/// </summary>
static class MacroFailures
{
    const string FailureKey = "Comptime.Failure";
    const string ScriptKey = "Comptime.Script";

    /// <summary>An exception of the type that a macro would expect to catch, with this failure inside.</summary>
    public static Exception ToException(MacroFailure failure)
    {
        Exception error = failure.Code switch
        {
            DiagnosticCodes.Denied => new UnauthorizedAccessException(failure.Message),
            DiagnosticCodes.BadInput => new IOException(failure.Message),
            _ => new InvalidOperationException(failure.Message),
        };
        error.Data[FailureKey] = failure;
        return error;
    }

    /// <returns>The failure that <see cref="ToException"/> put in an exception, or null.</returns>
    public static MacroFailure? FromException(Exception error) => error.Data[FailureKey] as MacroFailure;

    public static Exception BadInput(string message) =>
        ToException(new MacroFailure(DiagnosticCodes.BadInput, message));

    public static void ThrowIfAny(MacroFailure? failure)
    {
        if (failure is not null)
        {
            throw ToException(failure);
        }
    }

    /// <summary>
    /// Notes that an exception came out of a script, which has no symbols, so that the message at least names its file.
    /// Where scripts run each other, the innermost is kept.
    /// </summary>
    public static void NoteScript(Exception error, string path) => error.Data[ScriptKey] ??= path;

    /// <returns>The path that <see cref="NoteScript"/> noted, or null.</returns>
    public static string? ScriptOf(Exception error) => error.Data[ScriptKey] as string;
}
