namespace Comptime.Tasks;

/// <summary>
/// Has the code of <see cref="RunMacros"/> compiled to machine code before it is called. MSBuild's process is often
/// new, and then compiling that code costs more than running it. This saves about 40 ms of a clean build
/// (docs/performance.md).
/// </summary>
static class TaskJitWarmUp
{
    public static void Run(EngineLauncher launcher)
    {
        // Generic code, and the libraries that the task calls, are loaded and compiled only by running them.
        HashSampleRequest();
        DecodeSampleReply();
        ConnectAndDisconnect(launcher);
        CompileTaskMethods();
    }

    static void HashSampleRequest()
    {
        var compilation = new CompilationInputs { ProjectDirectory = "", References = [new CompilerReference("")] };
        var environment = new MacroEnvironment
        {
            DotnetPath = "",
            Values = new BuildValues(ChildProcess.CurrentEnvironment(), [], [], []),
            TimeZone = TimeZoneInfo.Local.Id,
        };
        var request = new BuildRequest(compilation, environment, new ComptimeSettings(), OutputDirectory: "");
        _ = ContentHash.Of(WireFormat.Encode(request));
    }

    static void DecodeSampleReply()
    {
        var reply = new BuildReply { Inputs = [new MacroInput(InputKind.File, Name: "", State: "")] };
        _ = WireFormat.Decode<EngineMessage>(WireFormat.Encode(new EngineMessage(Reply: reply)));
    }

    static void ConnectAndDisconnect(EngineLauncher launcher)
    {
        if (launcher.GetAddressFile() is { } addressFile && Disk.Load<EngineAddress>(addressFile) is { } address)
        {
            ResidentEngine.ConnectTo(address)?.Dispose();
        }
    }

    static void CompileTaskMethods()
    {
        Type[] usedByEveryBuild =
        [
            typeof(SettingsParser),
            typeof(TaskItems),
            typeof(CompilationTask),
            typeof(RequestBuilder),
            typeof(CompilerSwitches),
            typeof(RunMacros),
            typeof(LastBuild),
            typeof(Disk),
        ];
        Type[] usedAfterAChange = [typeof(MacroScan), typeof(EngineClient), typeof(MessageChannel)];
        JitWarmUp.Prepare([.. usedByEveryBuild, .. usedAfterAChange], isWanted: () => true);
    }
}
