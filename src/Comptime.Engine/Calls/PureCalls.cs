namespace Comptime.Engine.Calls;

/// <summary>The part of the <see cref="CallTable"/> for calls whose result follows from their arguments.</summary>
static class PureCalls
{
    static readonly HashSet<string> Namespaces =
    [
        "System.Buffers",
        "System.Buffers.Binary",
        "System.Buffers.Text",
        "System.Collections",
        "System.Collections.Concurrent",
        "System.Collections.Frozen",
        "System.Collections.Generic",
        "System.Collections.Immutable",
        "System.Collections.ObjectModel",
        "System.Collections.Specialized",
        "System.Diagnostics.CodeAnalysis",
        "System.Globalization",
        "System.Linq",
        "System.Net.Http.Headers",
        "System.Numerics",
        "System.Runtime.CompilerServices",
        "System.Runtime.ExceptionServices",
        "System.Text",
        "System.Text.Encodings.Web",
        "System.Text.Json.Serialization",
        "System.Text.Json.Serialization.Metadata",
        "System.Text.RegularExpressions",
        "System.Text.Unicode",
        "System.Threading.Tasks",
        "System.Threading.Tasks.Sources",
        "System.Web",
    ];

    static readonly Dictionary<string, HashSet<string>> TypesByNamespace = new()
    {
        ["System"] = NameSet.Parse(
            """
            Action Array ArraySegment Base64FormattingOptions BitConverter Boolean Buffer Byte Char CharEnumerator
            Comparison Console Convert Converter DateOnly DateTime DateTimeOffset DBNull Decimal Double Enum
            FormattableString Func GC Guid Half HashCode IAsyncDisposable ICloneable IComparable IConvertible
            IDisposable IEquatable IFormattable Index Int128 Int16 Int32 Int64 IntPtr IParsable ISpanFormattable
            ISpanParsable Lazy Math MathF Memory MemoryExtensions Nullable Object Predicate Random Range ReadOnlyMemory
            ReadOnlySpan SByte Single Span String StringComparer StringNormalizationExtensions TimeOnly TimeProvider
            TimeSpan Tuple UInt128 UInt16 UInt32 UInt64 UIntPtr Uri UriBuilder ValueTuple ValueType Version
            """
        ),
        ["System.Diagnostics"] = ["Debug"],
        ["System.IO"] = NameSet.Parse(
            """
            BinaryReader BinaryWriter BufferedStream EnumerationOptions FileStreamOptions MemoryStream Stream
            StringReader StringWriter TextReader TextWriter
            """
        ),
        ["System.IO.Compression"] = NameSet.Parse(
            "BrotliDecoder BrotliEncoder BrotliStream DeflateStream GZipStream ZLibStream"
        ),
        ["System.Net"] = ["IPAddress", "IPEndPoint", "IPNetwork", "WebUtility"],
        ["System.Net.Http"] = NameSet.Parse(
            """
            ByteArrayContent FormUrlEncodedContent HttpContent HttpMethod HttpRequestMessage HttpResponseMessage
            StringContent
            """
        ),
        ["System.Runtime.InteropServices"] = ["CollectionsMarshal", "ImmutableCollectionsMarshal", "MemoryMarshal"],
        ["System.Security.Cryptography"] = NameSet.Parse(
            """
            CryptographicOperations HashAlgorithm HashAlgorithmName HMACSHA1 HMACSHA256 HMACSHA384 HMACSHA512
            IncrementalHash MD5 SHA1 SHA256 SHA384 SHA512
            """
        ),
        ["System.Threading"] = NameSet.Parse(
            "CancellationToken CancellationTokenSource Interlocked LazyInitializer Lock Monitor SemaphoreSlim Volatile"
        ),
    };

    public static bool Contains(Callee callee) =>
        Namespaces.Contains(callee.Namespace) || IsOfPureType(callee) || IsPureMember(callee);

    static bool IsOfPureType(Callee callee)
    {
        if (TypesByNamespace.TryGetValue(callee.Namespace, out var types) && types.Contains(callee.Type))
        {
            return true;
        }

        return callee.Type.EndsWith("Exception", StringComparison.Ordinal)
            || callee.Type.EndsWith("Attribute", StringComparison.Ordinal);
    }

    static bool IsPureMember(Callee callee) =>
        (callee.Namespace, callee.Type, callee.Member) switch
        {
            ("System", "Environment", "get_NewLine" or "get_CurrentDirectory" or "get_CurrentManagedThreadId") => true,
            ("System.Threading", "Thread", "Sleep") => true,
            _ => false,
        };
}
