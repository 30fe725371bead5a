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

    /// <summary>The project's sources, which tell whether the build will need an engine.</summary>
    public ITaskItem[] Sources { get; set; } = [];

    /// <summary>The full path of the folder for Comptime's files.</summary>
    [Required]
    public string OutputDirectory { get; set; } = "";

    IEnumerable<string> SourcePaths => Sources.Select(source => source.GetMetadata("FullPath"));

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
        // That engine is most likely this build's, and to make sure would take about 20 ms.
        var mayHaveEngine =
            ResidentSeconds > 0
            && EngineLauncher.WasAnyEngineUsed(EngineLauncher.FindUserDataDirectory(), ResidentSeconds);
        if (mayHaveEngine || !WillNeedEngine())
        {
            return;
        }

        var launcher = CreateLaunchers()[0];
        if (!File.Exists(launcher.GetAddressFile()))
        {
            launcher.StartEarly();
        }
    }

    bool WillNeedEngine() => MayNeedNewReply() && SourcePaths.Any(MacroScan.MayHoldMacro);

    /// <summary>Whether this is the first build, or the first after an edit in a project that had macros.</summary>
    bool MayNeedNewReply()
    {
        var lastBuild = new FileInfo(LastBuild.PathIn(OutputDirectory));
        if (!lastBuild.Exists)
        {
            return true;
        }

        var hadMacros = File.Exists(Path.Combine(OutputDirectory, BuildReply.StampName));
        return hadMacros && SourcePaths.Any(path => Disk.WasWrittenSince(path, lastBuild.LastWriteTimeUtc.Ticks));
    }
}
