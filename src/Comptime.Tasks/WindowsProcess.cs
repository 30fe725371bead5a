using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Comptime.Tasks;

/// <summary>What .NET can ask of Windows only through the shell, which Nano Server lacks.</summary>
static class WindowsProcess
{
    const int CreateUnicodeEnvironment = 0x400;
    const int CreateNoWindow = 0x8000000;
    const int UseStandardHandles = 0x100;
    const int TokenQuery = 8;
    const int TokenElevation = 20;
    static readonly IntPtr CurrentProcess = new(-1);

    /// <summary>Whether this process runs with an administrator's rights.</summary>
    public static bool IsElevated()
    {
        if (!OpenProcessToken(CurrentProcess, TokenQuery, out var token))
        {
            throw new Win32Exception();
        }

        using (token)
        {
            return GetTokenInformation(token, TokenElevation, out var isElevated, sizeof(int), out _)
                && isElevated != 0;
        }
    }

    /// <summary>
    /// Starts a process that has no standard streams and inherits no handle. <see cref="Process.Start()"/> would hand
    /// on MSBuild's pipes, and whoever reads those would wait until the child ends.
    /// </summary>
    public static Process StartDetached(ProcessStartInfo start)
    {
        // Windows may write to the command line, so it cannot be a string.
        var commandLine = $"\"{start.FileName}\" {start.Arguments}\0".ToCharArray();
        var startup = new StartupInfo { Size = Marshal.SizeOf<StartupInfo>(), Flags = UseStandardHandles };
        var hasStarted = CreateProcessW(
            applicationName: null,
            commandLine,
            processAttributes: IntPtr.Zero,
            threadAttributes: IntPtr.Zero,
            inheritsHandles: false,
            CreateNoWindow | CreateUnicodeEnvironment,
            EnvironmentBlock(start.Environment),
            start.WorkingDirectory,
            ref startup,
            out var started
        );
        if (!hasStarted)
        {
            throw new Win32Exception();
        }

        try
        {
            return Process.GetProcessById(started.ProcessId);
        }
        catch (ArgumentException error)
        {
            throw new IOException($"'{start.FileName}' ended as soon as it started.", error);
        }
        finally
        {
            CloseHandle(started.Thread);
            CloseHandle(started.Process);
        }
    }

    /// <summary>Variables as Windows wants them: sorted by name, each ended by a zero, and one more zero.</summary>
    public static string EnvironmentBlock(IDictionary<string, string> variables)
    {
        var block = new StringBuilder();
        foreach (var variable in variables.OrderBy(variable => variable.Key, StringComparer.OrdinalIgnoreCase))
        {
            block.Append(variable.Key).Append('=').Append(variable.Value).Append('\0');
        }

        return block.Append('\0').ToString();
    }

    [DllImport("kernel32.dll", CharSet = CharSet.Unicode, ExactSpelling = true, SetLastError = true)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    static extern bool CreateProcessW(
        string? applicationName,
        [In, Out] char[] commandLine,
        IntPtr processAttributes,
        IntPtr threadAttributes,
        bool inheritsHandles,
        int creationFlags,
        string environment,
        string currentDirectory,
        ref StartupInfo startup,
        out ProcessInformation started
    );

    [DllImport("kernel32.dll")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    static extern bool CloseHandle(IntPtr handle);

    [DllImport("advapi32.dll", SetLastError = true)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    static extern bool OpenProcessToken(IntPtr process, int access, out SafeFileHandle token);

    [DllImport("advapi32.dll")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    static extern bool GetTokenInformation(SafeFileHandle token, int kind, out int value, int size, out int usedSize);

    /// <summary>STARTUPINFOW.</summary>
    [StructLayout(LayoutKind.Sequential)]
    struct StartupInfo
    {
        public int Size;
        public IntPtr Reserved;
        public IntPtr Desktop;
        public IntPtr Title;
        public int X;
        public int Y;
        public int Width;
        public int Height;
        public int Columns;
        public int Rows;
        public int FillAttribute;
        public int Flags;
        public short ShowWindow;
        public short ReservedSize;
        public IntPtr ReservedBytes;
        public IntPtr StandardInput;
        public IntPtr StandardOutput;
        public IntPtr StandardError;
    }

    /// <summary>PROCESS_INFORMATION.</summary>
    [StructLayout(LayoutKind.Sequential)]
    struct ProcessInformation
    {
        public IntPtr Process;
        public IntPtr Thread;
        public int ProcessId;
        public int ThreadId;
    }
}
