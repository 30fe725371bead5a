using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Comptime.Platform;

/// <summary>Finds the editor for which this MSBuild process does a design-time build.</summary>
static class HostProcess
{
    public const int Unknown = 0;
    const int InitProcess = 1;

    /// <summary>Shells, and programs that adopt orphans. They may run for weeks, and show nobody any code.</summary>
    static readonly string[] NotEditors =
    [
        "init",
        "systemd",
        "launchd",
        "explorer",
        "sh",
        "ash",
        "bash",
        "dash",
        "fish",
        "zsh",
        "cmd",
        "powershell",
        "pwsh",
    ];

    /// <summary>
    /// MSBuildWorkspace builds in a child process that ends as soon as the project is loaded, and Visual Studio in
    /// nodes that it starts. So the editor, or a tool such as <c>dotnet format</c>, is the parent.
    /// </summary>
    /// <returns>The id of the editor's process, or <see cref="Unknown"/>.</returns>
    public static int Find()
    {
        try
        {
            using var self = Process.GetCurrentProcess();

            // Visual Studio may also build in its own process.
            if (self.ProcessName.Equals("devenv", StringComparison.OrdinalIgnoreCase))
            {
                return self.Id;
            }

            var parentId = ParentOf(self);
            if (parentId <= InitProcess)
            {
                return Unknown;
            }

            // Windows still names a parent that has ended, whose id a younger process may have by now.
            using var parent = Process.GetProcessById(parentId);
            var isParent = parent.StartTime.ToUniversalTime() <= self.StartTime.ToUniversalTime();
            return isParent && MayBeEditor(parent.ProcessName) ? parentId : Unknown;
        }
        catch (Exception error) when (MeansNoAnswer(error) || error is TypeLoadException)
        {
            return Unknown;
        }
    }

    /// <summary>Tells a process from a later one with the same id.</summary>
    /// <returns>When the process started, or null if it has ended or the system does not say.</returns>
    public static DateTime? StartTimeOf(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            return process.HasExited ? null : process.StartTime.ToUniversalTime();
        }
        catch (Exception error) when (MeansNoAnswer(error))
        {
            return null;
        }
    }

    public static bool MayBeEditor(string processName) =>
        !NotEditors.Contains(processName, StringComparer.OrdinalIgnoreCase);

    static bool MeansNoAnswer(Exception error) =>
        error is ArgumentException or InvalidOperationException or Win32Exception or NotSupportedException;

    static int ParentOf(Process self)
    {
        if (!RuntimeInformation.IsOSPlatform(OSPlatform.Windows))
        {
            return GetParentId();
        }

        // PROCESS_BASIC_INFORMATION has six fields of a pointer's size, and the parent's id is the last.
        const int BasicInformation = 0;
        var fields = new IntPtr[6];
        var status = NtQueryInformationProcess(
            self.Handle,
            BasicInformation,
            fields,
            fields.Length * IntPtr.Size,
            out _
        );
        return status == 0 ? (int)fields[5].ToInt64() : Unknown;
    }

    [DllImport("libc", EntryPoint = "getppid")]
    static extern int GetParentId();

    [DllImport("ntdll.dll")]
    static extern int NtQueryInformationProcess(
        IntPtr process,
        int informationClass,
        [Out] IntPtr[] information,
        int length,
        out int returnedLength
    );
}
