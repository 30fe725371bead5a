using System.ComponentModel;
using Microsoft.Build.Framework;

namespace Comptime.Tasks;

/// <summary>Gets <see cref="RunMacros"/> ready on another core, while MSBuild resolves references. Nothing depends on its success.</summary>
public sealed class WarmUp : EngineTask
{
    static Task? rehearsal;

    /// <summary>The sources of a project that is sure to be compiled. The engine starts at once if they name a macro.</summary>
    public ITaskItem[] Sources { get; set; } = [];

    /// <inheritdoc/>
    public override bool Execute()
    {
        rehearsal ??= Task.Run(() => Rehearse(Programs.First()));
        try
        {
            if (
                Sources.Length > 0
                && Programs.First() is var program
                && !File.Exists(program.AddressFile)
                && MacroScan.FindsAny(Sources.Select(source => source.GetMetadata("FullPath")))
            )
            {
                program.StartEarly();
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or Win32Exception)
        {
            // The task that needs the engine meets the same fault, and reports it.
        }

        return true;
    }

    // MSBuild's process is often new, and then compiling this code costs more than running it.
    static void Rehearse(EngineProgram program)
    {
        var values = new BuildValues(ChildProcess.CurrentEnvironment(), [], [], []);
        var request = new BuildRequest(
            new() { ProjectDirectory = "", References = [new("")] },
            new() { DotnetPath = TimeZoneInfo.Local.Id, Values = values },
            new(),
            ""
        );
        _ = ContentHash.Of(WireFormat.Encode(request));
        _ = WireFormat.Decode<EngineMessage>(
            WireFormat.Encode(new EngineMessage(Reply: new() { Inputs = [new(InputKind.File, "", "")] }))
        );
        if (program.AddressFile is { } file && Disk.Load<EngineAddress>(file) is { } address)
        {
            ResidentEngine.Greet(address)?.Dispose();
        }

        Type[] always =
        [
            typeof(SettingsParser),
            typeof(CompilerInputs),
            typeof(RunMacros),
            typeof(LastBuild),
            typeof(Disk),
        ];
        JitWarmUp.Prepare(
            [.. always, typeof(MacroScan), typeof(EngineClient), typeof(MessageChannel), typeof(TieringHold)],
            () => true
        );
    }
}
