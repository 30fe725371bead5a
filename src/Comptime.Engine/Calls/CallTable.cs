using static Comptime.Protocol.Sandboxing.CallEffect;

namespace Comptime.Engine.Calls;

/// <summary>Sorts calls into the framework, for both the cache and the portable sandbox. A call that is not listed is unknown.</summary>
static class CallTable
{
    static readonly HashSet<string> PureNamespaces =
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

    static readonly Dictionary<string, HashSet<string>> PureTypes = new()
    {
        ["System"] = Set(
            """
            Action Array ArraySegment Base64FormattingOptions BitConverter Boolean Buffer Byte Char CharEnumerator Comparison Console Convert
            Converter DateOnly DateTime DateTimeOffset DBNull Decimal Double Enum FormattableString Func GC Guid Half HashCode IAsyncDisposable
            ICloneable IComparable IConvertible IDisposable IEquatable IFormattable Index Int128 Int16 Int32 Int64 IntPtr IParsable ISpanFormattable
            ISpanParsable Lazy Math MathF Memory MemoryExtensions Nullable Object Predicate Random Range ReadOnlyMemory ReadOnlySpan SByte Single Span
            String StringComparer StringNormalizationExtensions TimeOnly TimeProvider TimeSpan Tuple UInt128 UInt16 UInt32 UInt64 UIntPtr Uri
            UriBuilder ValueTuple ValueType Version
            """
        ),
        ["System.IO"] = Set(
            """
            BinaryReader BinaryWriter BufferedStream EnumerationOptions FileStreamOptions MemoryStream Stream StringReader StringWriter TextReader
            TextWriter
            """
        ),
        ["System.IO.Compression"] = Set("BrotliDecoder BrotliEncoder BrotliStream DeflateStream GZipStream ZLibStream"),
        ["System.Net"] = Set("IPAddress IPEndPoint IPNetwork WebUtility"),
        ["System.Net.Http"] = Set(
            "ByteArrayContent FormUrlEncodedContent HttpContent HttpMethod HttpRequestMessage HttpResponseMessage StringContent"
        ),
        ["System.Diagnostics"] = Set("Debug"),
        ["System.Runtime.InteropServices"] = Set("CollectionsMarshal ImmutableCollectionsMarshal MemoryMarshal"),
        ["System.Security.Cryptography"] = Set(
            """
            CryptographicOperations HashAlgorithm HashAlgorithmName HMACSHA1 HMACSHA256 HMACSHA384 HMACSHA512 IncrementalHash MD5 SHA1 SHA256 SHA384
            SHA512
            """
        ),
        ["System.Threading"] = Set(
            "CancellationToken CancellationTokenSource Interlocked LazyInitializer Lock Monitor SemaphoreSlim Volatile"
        ),
    };

    /// <summary>What can be asked of a type without seeing its members, which the slice may have left out.</summary>
    static readonly HashSet<string> TypeFacts = Set(
        """
        Equals GetElementType GetGenericArguments GetGenericTypeDefinition GetHashCode GetTypeCode GetTypeFromHandle IsAssignableFrom IsAssignableTo
        IsSubclassOf ToString get_BaseType get_FullName get_GenericTypeArguments get_Name get_Namespace op_Equality op_Inequality
        """
    );

    public static CallEffect Classify(Callee callee) =>
        FileCalls.Classify(callee)
        ?? EnvironmentCalls.Classify(callee)
        ?? SortReflection(callee)
        ?? (IsPure(callee) ? Pure : Unknown);

    /// <summary>Sorts a call into Comptime itself. The built-ins check and record their own inputs.</summary>
    public static CallEffect ClassifyBuiltIn(string member) => member is "Json" or "JsonFiles" ? Inspects : Pure;

    static CallEffect? SortReflection(Callee callee) =>
        callee switch
        {
            { Namespace: "System.Text.Json" or "System.Text.Json.Nodes" } => callee.Type == "JsonSerializer"
            || callee.Member is "Create" or "Add" or "ReplaceWith"
                ? Inspects
                : Pure,
            { Namespace: "System", Type: "Activator", Member: "CreateInstance", FirstParameter: "" } => Pure,
            { Namespace: "System", Type: "Type" }
            or { Namespace: "System.Reflection", Type: "MemberInfo" }
                when TypeFacts.Contains(callee.Member) || callee.Starts("get_Is") => Pure,
            { Namespace: "System", Type: "Activator" or "AppDomain" }
            or { Namespace: "System.Runtime.CompilerServices", Member: "RunClassConstructor" }
            or { Namespace: "System.Runtime.CompilerServices", Type: "UnsafeAccessorAttribute" } => Invokes,
            { Namespace: "System.Runtime.CompilerServices", Type: "CallSite" or "RuntimeFeature" }
            or { Namespace: "System.Linq", Type: "Queryable" } => Unknown,
            { Namespace: "System.Reflection" or "System.Resources" }
            or { Namespace: "System", Type: "Type" or "Attribute" or "Delegate" }
                when callee.Member != ".ctor" || callee.Type == "ResourceManager" => callee.Starts(
                "Invoke",
                "DynamicInvoke",
                "GetValue",
                "SetValue",
                "Create",
                "GetMethodBody"
            )
                ? Invokes
            : callee.Type == "Delegate" ? Pure
            : Reflects,
            _ => null,
        };

    static bool IsPure(Callee callee) =>
        PureNamespaces.Contains(callee.Namespace)
        || (PureTypes.TryGetValue(callee.Namespace, out var types) && types.Contains(callee.Type))
        || callee.Type.EndsWith("Exception", StringComparison.Ordinal)
        || callee.Type.EndsWith("Attribute", StringComparison.Ordinal)
        || callee
            is {
                    Namespace: "System",
                    Type: "Environment",
                    Member: "get_NewLine" or "get_CurrentDirectory" or "get_CurrentManagedThreadId"
                }
                or { Namespace: "System.Threading", Type: "Thread", Member: "Sleep" };

    static HashSet<string> Set(string words) => [.. words.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)];
}
