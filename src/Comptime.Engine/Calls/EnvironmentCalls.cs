using static Comptime.Protocol.Sandboxing.CallEffect;

namespace Comptime.Engine.Calls;

/// <summary>
/// The part of the <see cref="CallTable"/> for the environment, the clock, randomness, the network and other programs.
/// </summary>
static class EnvironmentCalls
{
    /// <returns>The effect in the first row that matches, or null if none does.</returns>
    public static CallEffect? Classify(Callee callee) =>
        (callee.Namespace, callee.Type, callee.Member) switch
        {
            ("System", "Environment", "GetEnvironmentVariable") => Variable,

            // Each of these needs a stand-in in the sandbox's Guard.
            ("System", "DateTime" or "DateTimeOffset", "get_Now" or "get_UtcNow" or "get_Today") => Clock,
            ("System", "TimeProvider", "get_System") => Clock,

            // A class that derives from TimeProvider inherits the real clock, and no stand-in fixes its timestamps.
            ("System", "TimeProvider", ".ctor" or "GetTimestamp" or "GetElapsedTime") => CallEffect.Random,

            // A new entry of an archive is stamped with the time.
            ("System.IO.Compression", "ZipArchive", "CreateEntry") => CallEffect.Random,
            ("System.Formats.Tar", _, ".ctor") when CreatesTarEntry(callee) => CallEffect.Random,

            // Without a key, they make one up.
            ("System.Security.Cryptography", _, ".ctor") when CreatesKey(callee) => CallEffect.Random,

            ("System", "GC", _) when MeasuresHeap(callee) => CallEffect.Random,
            ("System", "GCMemoryInfo", _) when !GivesMemoryLimit(callee) => CallEffect.Random,
            ("System.Diagnostics", "Activity", _) when GivesIdOrTime(callee) => CallEffect.Random,
            ("System.Diagnostics", "ActivityEvent", "get_Timestamp") => CallEffect.Random,
            ("System.Diagnostics", "ActivityTraceId" or "ActivitySpanId", "CreateRandom") => CallEffect.Random,
            ("System.Diagnostics", "ActivityCreationOptions", "get_TraceId") => CallEffect.Random,

            ("System", "Environment", "get_TickCount" or "get_TickCount64") => CallEffect.Random,
            ("System", "Guid", "NewGuid" or "CreateVersion7") => CallEffect.Random,
            ("System", "Random", "get_Shared") => CallEffect.Random,
            ("System", "Random", ".ctor") when !callee.HasParameters => CallEffect.Random,
            ("System.Diagnostics", "Stopwatch", _) => CallEffect.Random,
            ("System.Linq", _, "Shuffle") => CallEffect.Random,
            ("System.Security.Cryptography", "RandomNumberGenerator", _) => CallEffect.Random,
            ("System.Security.Cryptography", "RNGCryptoServiceProvider", _) => CallEffect.Random,

            ("System.IO.Pipes", "NamedPipeClientStream" or "NamedPipeServerStream", _) => Network,
            ("System.Net", "Dns", not "GetHostName") => Network,
            ("System.Net", "WebClient" or "WebRequest" or "HttpWebRequest" or "HttpListener", _) => Network,
            ("System.Net.Http", "HttpClient" or "HttpMessageInvoker", _) when SendsRequest(callee) => Network,
            ("System.Net.Http.Json", _, _) when callee.FirstParameterType == "HttpClient" => Network,
            ("System.Net.Mail", "SmtpClient", _) => Network,
            ("System.Net.NetworkInformation", "Ping", _) => Network,
            ("System.Net.Quic", "QuicConnection" or "QuicListener", _) => Network,
            ("System.Net.Sockets", "Socket" or "UdpClient", _) when OpensSocket(callee) => Network,
            ("System.Net.Sockets", "TcpClient" or "TcpListener", _) when OpensSocket(callee) => Network,
            ("System.Net.WebSockets", "ClientWebSocket", _) => Network,

            ("System.Diagnostics", "Process", "Start" or "Kill" or "CloseMainWindow") => Process,

            _ => null,
        };

    static bool CreatesTarEntry(Callee callee) =>
        callee.Type.EndsWith("TarEntry", StringComparison.Ordinal) && callee.FirstParameterType != "TarEntry";

    static bool CreatesKey(Callee callee) =>
        callee.Type != "HMAC" && callee.Type.StartsWith("HMAC", StringComparison.Ordinal) && !callee.HasParameters;

    static bool MeasuresHeap(Callee callee) =>
        callee.MemberStartsWith("GetTotal", "GetAllocated", "GetGeneration", "CollectionCount");

    // Both follow from the sandbox's limit on memory, which is part of each macro's key. Pools size themselves by them.
    static bool GivesMemoryLimit(Callee callee) =>
        callee.Member is "get_TotalAvailableMemoryBytes" or "get_HighMemoryLoadThresholdBytes";

    static bool GivesIdOrTime(Callee callee) =>
        callee.Member is "get_Context" or "get_StartTimeUtc" or "get_Duration"
        || (callee.MemberStartsWith("get_") && callee.Member.EndsWith("Id", StringComparison.Ordinal));

    static bool SendsRequest(Callee callee) => callee.MemberStartsWith("Get", "Post", "Put", "Patch", "Delete", "Send");

    static bool OpensSocket(Callee callee) => callee.Member is ".ctor" or "Create" or "ConnectAsync";
}
