using System.ComponentModel;
using System.Diagnostics;
using System.Reflection;
using System.Runtime.InteropServices;
using Comptime.Sandbox.Values;

namespace Comptime.Sandbox;

/// <summary>Turns the exception that ended a job into the failure that the user sees.</summary>
static class UncaughtExceptions
{
    /// <summary>Linux's <c>EACCES</c>.</summary>
    const int AccessDenied = 13;

    const string WhatToAllow = "allow what it needs with ComptimeWritePath, ComptimeReadPath or ComptimeAllow";

    public static MacroFailure Describe(Exception error, JobJournal journal, Assembly slice, bool hasCalledNativeCode)
    {
        var setup = journal.Setup;
        var chain = WithInnerExceptions(error);
        foreach (var exception in chain)
        {
            if (Recognize(exception, setup) is { } failure)
            {
                return failure;
            }
        }

        var thrown = chain.Find(exception => !IsWrapper(exception)) ?? chain[^1];
        var message =
            $"The macro threw {thrown.GetType().Name}: {thrown.Message}{RootCause(thrown)}{Location(thrown, slice)} "
            + DescribeLastRead(journal)
            + "Fix the macro or its input; -p:ComptimeDebug=true lets a debugger stop there.";

        // The kernel tells only the native code of a denial, and each library turns that into an error of its own.
        var mayBeNative =
            chain.Exists(exception => exception is ExternalException)
            || (hasCalledNativeCode && journal.HasUnknownInputs);
        if (setup.IsConfined && mayBeNative)
        {
            message +=
                " The sandbox may also have denied native code something. "
                + $"If the build succeeds with -p:ComptimeSandbox=off, {WhatToAllow}.";
        }

        return new MacroFailure(DiagnosticCodes.Threw, message);
    }

    static string DescribeLastRead(JobJournal journal)
    {
        if (journal.LastFileRead is not { } path || WindowsPath.IsDevice(path) || !File.Exists(path))
        {
            return "";
        }

        var relativePath = Path.GetRelativePath(journal.Rules.ProjectDirectory, path);
        return $"The last file that it read was '{relativePath.Replace(Path.DirectorySeparatorChar, '/')}'. ";
    }

    static List<Exception> WithInnerExceptions(Exception error)
    {
        var chain = new List<Exception> { error };
        while (chain[^1].InnerException is { } inner)
        {
            chain.Add(inner);
        }

        return chain;
    }

    static bool IsWrapper(Exception error) =>
        error is TargetInvocationException or TypeInitializationException or AggregateException;

    /// <returns>The failure for an exception that has a code and advice of its own, or null.</returns>
    static MacroFailure? Recognize(Exception error, SandboxSetup setup)
    {
        if (MacroFailures.FromException(error) is { } failure)
        {
            return failure;
        }

        return error switch
        {
            UnwritableValueException { Code: DiagnosticCodes.PastLimit } => new MacroFailure(
                DiagnosticCodes.PastLimit,
                $"The value is past a limit: {error.Message}. Return less."
            ),
            UnwritableValueException => new MacroFailure(
                DiagnosticCodes.Unwritable,
                DiagnosticCodes.UnwritableBecause(error.Message)
            ),
            OutOfMemoryException => new MacroFailure(
                DiagnosticCodes.Runaway,
                "The macro ran out of memory. "
                    + "Make it use less, or raise <ComptimeMemoryLimit> (MiB) in the project file."
            ),
            InsufficientExecutionStackException => new MacroFailure(
                DiagnosticCodes.Runaway,
                "The macro ran out of stack. Look for endless recursion."
            ),
            _ when setup.IsConfined => RecognizeKernelDenial(error, setup.Rules),
            _ => null,
        };
    }

    /// <returns>The rule for which the kernel refused a call that the guard did not stop, or null.</returns>
    static MacroFailure? RecognizeKernelDenial(Exception error, AccessRules rules)
    {
        if (error is IOException or UnauthorizedAccessException)
        {
            return RecognizeFileDenial(error, rules);
        }

        if (error is not Win32Exception { NativeErrorCode: AccessDenied })
        {
            return null;
        }

        // To name these types would load their assemblies.
        if (error.GetType().Name == "SocketException")
        {
            return rules.CheckNetwork("through a library");
        }

        if (error.Source == "System.Diagnostics.Process")
        {
            return rules.CheckProcess("through a library");
        }

        return new MacroFailure(
            DiagnosticCodes.Denied,
            $"Native code was denied access ({error.Message}). In the project file, {WhatToAllow}."
        );
    }

    static MacroFailure? RecognizeFileDenial(Exception error, AccessRules rules)
    {
        // Only the message has the path, as in "Access to the path '/a/b' is denied."
        if (WithoutResourceKey(error.Message).Split('\'') is not [var opening, var path, _] || !Path.IsPathRooted(path))
        {
            return null;
        }

        if (opening == "Access to the path " && rules.Writable.Contains(RealPath.Of(path)))
        {
            return new MacroFailure(
                DiagnosticCodes.Denied,
                $"Macros may change what '{path}' holds, but not delete or replace it. "
                    + "To allow that, make the folder above it the ComptimeWritePath."
            );
        }

        if (error is UnauthorizedAccessException)
        {
            return rules.CheckRead(path) ?? rules.CheckWrite(path);
        }

        return null;
    }

    // With UseSystemResourceKeys, a message is only its key and its arguments.
    static string WithoutResourceKey(string message)
    {
        const string DeniedKey = "UnauthorizedAccess_IODenied_Path, ";
        if (message.StartsWith(DeniedKey, StringComparison.Ordinal))
        {
            return $"Access to the path '{message[DeniedKey.Length..]}' is denied.";
        }

        return message;
    }

    static string RootCause(Exception error) =>
        error.InnerException is null ? "" : $" ({error.GetBaseException().Message})";

    static string Location(Exception error, Assembly slice)
    {
        if (MacroFailures.ScriptOf(error) is { } script)
        {
            return $" (in the script '{script}').";
        }

        foreach (var frame in new StackTrace(error, fNeedFileInfo: true).GetFrames())
        {
            if (IsUserCode(frame.GetMethod(), slice) && frame.GetFileLineNumber() > 0)
            {
                return $" (at {frame.GetFileName()}:line {frame.GetFileLineNumber()}).";
            }
        }

        return "";
    }

    static bool IsUserCode(MethodBase? method, Assembly slice)
    {
        if (method is null || method.Module.Assembly != slice)
        {
            return false;
        }

        // The engine writes an entry's method and its local function, and they have no line of their own.
        var isEntry = method.Name == "__Run" || method.Name.Contains("g____Call");
        return !isEntry;
    }
}
