using static Comptime.Protocol.Sandboxing.CallEffect;

namespace Comptime.Engine.Calls;

/// <summary>The part of the <see cref="CallTable"/> for the environment, the clock, randomness, the network and other programs.</summary>
static class EnvironmentCalls
{
    public static CallEffect? Classify(Callee callee) =>
        (callee.Namespace, callee.Type, callee.Member) switch
        {
            ("System", "Environment", "GetEnvironmentVariable") => Variable,

            ("System", "DateTime" or "DateTimeOffset", "get_Now" or "get_UtcNow" or "get_Today")
            or ("System", "TimeProvider", "get_System") => Clock,


            ("System", "Random", "get_Shared")
            or
            ("System", "Guid", "NewGuid" or "CreateVersion7")
            or
            ("System", "Environment", "get_TickCount" or "get_TickCount64")
            or
            ("System.Security.Cryptography", "RandomNumberGenerator" or "RNGCryptoServiceProvider", _)
            or
            ("System.Diagnostics", "Stopwatch", _)
            or ("System.Linq", _, "Shuffle") => CallEffect.Random,
            ("System", "Random", ".ctor") when callee.FirstParameter.Length == 0 => CallEffect.Random,


            (
                "System.Net.Sockets",
                "Socket"
                    or "TcpClient"
                    or "TcpListener"
                    or "UdpClient",
                ".ctor"
                    or "Create"
                    or "ConnectAsync"
            )
            or
            ("System.Net", "WebClient" or "WebRequest" or "HttpWebRequest" or "HttpListener", _)
            or
            ("System.Net.Quic", "QuicConnection" or "QuicListener", _)
            or
            ("System.Net.Mail", "SmtpClient", _)
            or
            ("System.Net.NetworkInformation", "Ping", _)
            or
            ("System.Net.WebSockets", "ClientWebSocket", _)
            or ("System.IO.Pipes", "NamedPipeClientStream" or "NamedPipeServerStream", _) => Network,
            ("System.Net", "Dns", not "GetHostName") => Network,
            ("System.Net.Http", "HttpClient" or "HttpMessageInvoker", _)
                when callee.Starts("Get", "Post", "Put", "Patch", "Delete", "Send") => Network,
            ("System.Net.Http.Json", _, _) when callee.FirstParameter == "HttpClient" => Network,

            ("System.Diagnostics", "Process", "Start" or "Kill" or "CloseMainWindow") => Process,

            _ => null,
        };
}
