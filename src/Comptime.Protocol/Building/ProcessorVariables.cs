namespace Comptime.Protocol;

/// <summary>
/// The variables that hide instructions of the processor from the runtime. They decide what <c>Avx2.IsSupported</c> and
/// <c>Vector&lt;T&gt;.Count</c> give, and code asks for those too often for a guard to hear of it.
/// </summary>
static class ProcessorVariables
{
    static readonly string[] RuntimePrefixes = ["DOTNET_", "COMPlus_"];

    static readonly string[] Settings = ["Enable", "MaxVectorTBitWidth", "PreferredVectorBitWidth"];

    /// <summary>Editors and profilers set these, and they change no result.</summary>
    static readonly string[] OtherSwitches = ["EnableDiagnostics", "EnableEventPipe", "EnableWriteXorExecute"];

    public static bool Contains(string name)
    {
        if (Array.Find(RuntimePrefixes, prefix => StartsWith(name, prefix)) is not { } runtimePrefix)
        {
            return false;
        }

        var setting = name.Substring(runtimePrefix.Length);
        return Array.Exists(Settings, start => StartsWith(setting, start))
            && !Array.Exists(OtherSwitches, start => StartsWith(setting, start));
    }

    static bool StartsWith(string text, string start) => text.StartsWith(start, StringComparison.OrdinalIgnoreCase);
}
