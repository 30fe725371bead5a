using System.ComponentModel;
using System.Diagnostics;
using System.Reflection;
using Comptime.Sandbox.Values;

namespace Comptime.Sandbox;

/// <summary>Turns exceptions into coded failures, and back.</summary>
static class MacroFailures
{
    const string Tag = "Comptime.Failure";
    const string ScriptTag = "Comptime.Script";
    const int AccessDenied = 13;

    /// <summary>An exception of the type that a macro would expect to catch, which gives this failure if it does not.</summary>
    public static Exception Raise(MacroFailure failure)
    {
        Exception error = failure.Code switch
        {
            DiagnosticCodes.Denied => new UnauthorizedAccessException(failure.Message),
            DiagnosticCodes.BadInput => new IOException(failure.Message),
            _ => new InvalidOperationException(failure.Message),
        };
        error.Data[Tag] = failure;
        return error;
    }

    public static Exception BadInput(string message) => Raise(new(DiagnosticCodes.BadInput, message));

    /// <summary>Runs a script, which has no symbols, so that what it throws at least names its file.</summary>
    public static object? InScript(string path, Func<object?> run)
    {
        try
        {
            return run();
        }
        catch (Exception error)
        {
            error.Data[ScriptTag] ??= path;
            throw;
        }
    }

    public static void ThrowIf(MacroFailure? denial)
    {
        if (denial is not null)
        {
            throw Raise(denial);
        }
    }

    public static MacroFailure Describe(Exception error, SandboxSetup setup, Assembly slice)
    {
        var chain = new List<Exception>();
        for (var link = error; link is not null; link = link.InnerException)
        {
            chain.Add(link);
        }

        var thrown = chain.Find(link =>
            link is not (TargetInvocationException or TypeInitializationException or AggregateException)
        ) ?? chain[^1];
        return chain.Select(link => Recognize(link, setup)).FirstOrDefault(failure => failure is not null)
            ?? new(
                DiagnosticCodes.Threw,
                $"The macro threw {thrown.GetType().Name}: {thrown.Message}{Cause(thrown)}{Place(thrown, slice)} "
                    + "Mend the macro or its input; -p:ComptimeDebug=true lets a debugger stop there."
            );
    }

    static MacroFailure? Recognize(Exception error, SandboxSetup setup) =>
        error switch
        {
            _ when error.Data[Tag] is MacroFailure failure => failure,
            UnwritableValueException { Code: DiagnosticCodes.PastLimit } => new(
                DiagnosticCodes.PastLimit,
                $"The value is past a limit: {error.Message}. Return less."
            ),
            UnwritableValueException => new(
                DiagnosticCodes.Unwritable,
                DiagnosticCodes.UnwritableBecause(error.Message)
            ),
            OutOfMemoryException => new(
                DiagnosticCodes.Runaway,
                "The macro ran out of memory. Make it use less, or raise <ComptimeMemoryLimit> (MiB) in the project file."
            ),
            InsufficientExecutionStackException => new(
                DiagnosticCodes.Runaway,
                "The macro ran out of stack. Look for endless recursion."
            ),
            _ => setup.IsConfined ? DeniedByKernel(error, setup.Rules) : null,
        };

    static MacroFailure? DeniedByKernel(Exception error, AccessRules rules) =>
        error switch
        {
            IOException
            or UnauthorizedAccessException
                when error.Message.Split('\'') is ["Access to the path ", var own, _]
                    && Path.IsPathRooted(own)
                    && rules.Writable.Contains(RealPath.Of(own)) => new(
                DiagnosticCodes.Denied,
                $"Macros may change what '{own}' holds, but not delete or replace it. To allow that, make the folder above it the ComptimeWritePath."
            ),
            UnauthorizedAccessException when error.Message.Split('\'') is [_, var path, _] && Path.IsPathRooted(path) =>
                rules.CheckRead(path) ?? rules.CheckWrite(path),
            Win32Exception { NativeErrorCode: AccessDenied } => error.GetType().Name == "SocketException"
                ? rules.CheckNetwork("through a library")
                : rules.CheckProcess("through a library"),
            _ => null,
        };

    static string Cause(Exception error) =>
        error.InnerException is null ? "" : $" ({error.GetBaseException().Message})";

    // An entry is no code of the user's, and has no line of its own.
    static string Place(Exception error, Assembly slice) =>
        error.Data[ScriptTag] is string script ? $" (in the script '{script}')."
        : Array.Find(new StackTrace(error, fNeedFileInfo: true).GetFrames(), frame =>
            frame.GetMethod() is { Name: not "__Run" } method
            && method.Module.Assembly == slice
            && !method.Name.Contains("g____Call")
            && frame.GetFileLineNumber() > 0
        )
            is { } own
            ? $" (at {own.GetFileName()}:line {own.GetFileLineNumber()})."
        : "";
}
