using System.ComponentModel;
using Microsoft.Build.Framework;

namespace Comptime.Tasks;

/// <summary>
/// Gets ready for <see cref="RunMacros"/> on another core, while MSBuild resolves references. Nothing depends on its
/// success.
/// </summary>
public sealed class WarmUp : EngineTask
{
    /// <summary>Compiled code stays for the life of MSBuild's process, which may build many projects.</summary>
    static bool hasStartedJit;

    /// <summary>
    /// The sources of a project that is sure to be compiled. The engine starts at once if they name a macro.
    /// </summary>
    public ITaskItem[] Sources { get; set; } = [];

    /// <inheritdoc/>
    public override bool Execute()
    {
        if (!hasStartedJit)
        {
            hasStartedJit = true;
            _ = Task.Run(() => TaskJitWarmUp.Run(CreateLaunchers()[0]));
        }

        try
        {
            StartEngineIfNeeded();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or Win32Exception)
        {
            // The task that needs the engine meets the same fault, and reports it.
        }

        return true;
    }

    void StartEngineIfNeeded()
    {
        if (Sources.Length == 0)
        {
            return;
        }

        var launcher = CreateLaunchers()[0];
        var hasResidentEngine = File.Exists(launcher.GetAddressFile());
        if (hasResidentEngine)
        {
            return;
        }

        if (Array.Exists(Sources, source => MacroScan.MayHoldMacro(source.GetMetadata("FullPath"))))
        {
            launcher.StartEarly();
        }
    }
}
