namespace Comptime.Engine.Calls;

/// <summary>
/// The part of the <see cref="CallTable"/> for calls whose result follows from their arguments, and from what is in
/// each macro's key: the runtime, its options and the time zone. The other parts name the exceptions. The test
/// <c>TrustedCalls</c> follows the IL of each member that is left, to see that it does not reach outside.
/// </summary>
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
        "System.Formats.Asn1",
        "System.Globalization",
        "System.IO.Pipelines",
        "System.Linq",
        "System.Net.Http.Headers",
        "System.Numerics",
        "System.Runtime.CompilerServices",
        "System.Runtime.ExceptionServices",
        "System.Runtime.Intrinsics",
        "System.Runtime.Intrinsics.Arm",
        "System.Runtime.Intrinsics.Wasm",
        "System.Runtime.Intrinsics.X86",
        "System.Text",
        "System.Text.Encodings.Web",
        "System.Text.Json.Serialization",
        "System.Text.Json.Serialization.Metadata",
        "System.Text.RegularExpressions",
        "System.Text.Unicode",
        "System.Threading.Channels",
        "System.Threading.Tasks",
        "System.Threading.Tasks.Dataflow",
        "System.Threading.Tasks.Sources",
        "System.Web",
    ];

    static readonly Dictionary<string, HashSet<string>> TypesByNamespace = new()
    {
        ["System"] = NameSet.Parse(
            """
            Action Array ArraySegment AsyncCallback Base64FormattingOptions BitConverter Boolean Buffer Byte Char
            CharEnumerator Comparison Convert Converter DateOnly DateTime DateTimeOffset DBNull Decimal Double Enum
            EventArgs EventHandler FormattableString Func GC GCMemoryInfo Guid Half HashCode IAsyncDisposable
            IAsyncResult ICloneable IComparable IConvertible ICustomFormatter IDisposable IEquatable IFormatProvider
            IFormattable Index Int128 Int16 Int32 Int64 IntPtr IObservable IObserver IParsable IProgress
            IServiceProvider ISpanFormattable ISpanParsable IUtf8SpanFormattable IUtf8SpanParsable Lazy
            MarshalByRefObject Math MathF Memory MemoryExtensions Nullable Object OperatingSystem Predicate Progress
            Random Range ReadOnlyMemory ReadOnlySpan SByte SequencePosition Single Span String StringComparer
            StringNormalizationExtensions TimeOnly TimeProvider TimeSpan TimeZoneInfo Tuple TupleExtensions UInt128
            UInt16 UInt32 UInt64 UIntPtr Uri UriBuilder UriCreationOptions ValueTuple ValueType Version WeakReference
            """
        ),
        ["System.ComponentModel"] = NameSet.Parse(
            """
            AddingNewEventArgs AddingNewEventHandler CancelEventArgs CancelEventHandler Component
            DataErrorsChangedEventArgs EventHandlerList IChangeTracking IDataErrorInfo IEditableObject
            INotifyDataErrorInfo INotifyPropertyChanged INotifyPropertyChanging ISupportInitialize
            ListChangedEventArgs ListChangedEventHandler PropertyChangedEventArgs PropertyChangedEventHandler
            PropertyChangingEventArgs PropertyChangingEventHandler
            """
        ),
        ["System.Diagnostics"] = NameSet.Parse(
            """
            Activity ActivityContext ActivityCreationOptions ActivityEvent ActivityLink ActivitySource ActivitySpanId
            ActivityTagsCollection ActivityTraceId BooleanSwitch Debug DiagnosticListener DiagnosticSource
            SourceSwitch Switch TagList Trace TraceListener TraceListenerCollection TraceSource TraceSwitch
            """
        ),
        ["System.Diagnostics.Metrics"] = NameSet.Parse(
            """
            Counter Gauge Histogram Instrument InstrumentAdvice Measurement Meter MeterOptions ObservableCounter
            ObservableGauge ObservableUpDownCounter UpDownCounter
            """
        ),
        ["System.Diagnostics.Tracing"] = NameSet.Parse(
            """
            EventCounter EventSource EventSourceOptions IncrementingEventCounter IncrementingPollingCounter
            PollingCounter
            """
        ),
        ["System.Drawing"] = NameSet.Parse("Color Point PointF Rectangle RectangleF Size SizeF"),
        ["System.CodeDom.Compiler"] = ["IndentedTextWriter"],
        ["System.Formats.Tar"] = NameSet.Parse(
            """
            GnuTarEntry PaxGlobalExtendedAttributesTarEntry PaxTarEntry PosixTarEntry TarEntry TarReader TarWriter
            UstarTarEntry V7TarEntry
            """
        ),
        ["System.IO"] = NameSet.Parse(
            """
            BinaryReader BinaryWriter BufferedStream EnumerationOptions FileStreamOptions MemoryStream Stream
            StringReader StringWriter TextReader TextWriter UnmanagedMemoryStream
            """
        ),
        ["System.IO.Compression"] = NameSet.Parse(
            """
            BrotliCompressionOptions BrotliDecoder BrotliEncoder BrotliStream DeflateStream GZipStream ZipArchive
            ZipArchiveEntry ZLibCompressionOptions ZLibStream
            """
        ),
        ["System.IO.Enumeration"] = ["FileSystemName"],
        ["System.Net"] = NameSet.Parse("IPAddress IPEndPoint IPNetwork WebUtility"),
        ["System.Net.Http"] = NameSet.Parse(
            """
            ByteArrayContent FormUrlEncodedContent HttpContent HttpMethod HttpRequestMessage HttpResponseMessage
            StringContent
            """
        ),
        ["System.Runtime"] = ["DependentHandle"],
        ["System.Runtime.ConstrainedExecution"] = ["CriticalFinalizerObject"],
        ["System.Runtime.InteropServices"] = NameSet.Parse(
            """
            CLong CollectionsMarshal CULong GCHandle ImmutableCollectionsMarshal JsonMarshal MemoryMarshal
            NativeMemory NFloat OSPlatform PinnedGCHandle RuntimeInformation SequenceMarshal WeakGCHandle
            """
        ),
        ["System.Runtime.Serialization"] = NameSet.Parse(
            """
            FormatterConverter IDeserializationCallback IFormatterConverter ISerializable SerializationBinder
            SerializationEntry SerializationInfo SerializationInfoEnumerator StreamingContext
            """
        ),
        ["System.Runtime.Versioning"] = ["FrameworkName"],
        ["System.Security"] = ["SecurityElement"],
        ["System.Security.Cryptography"] = NameSet.Parse(
            """
            CryptographicOperations CryptoStream FromBase64Transform HashAlgorithm HashAlgorithmName HKDF HMAC HMACMD5
            HMACSHA1 HMACSHA256 HMACSHA384 HMACSHA3_256 HMACSHA3_384 HMACSHA3_512 HMACSHA512 ICryptoTransform
            IncrementalHash KeyedHashAlgorithm MD5 PemEncoding PemFields SHA1 SHA256 SHA384 SHA3_256 SHA3_384 SHA3_512
            SHA512 Shake128 Shake256 ToBase64Transform
            """
        ),
        ["System.Threading"] = NameSet.Parse(
            """
            AsyncFlowControl AsyncLocal AsyncLocalValueChangedArgs AutoResetEvent Barrier CancellationToken
            CancellationTokenRegistration CancellationTokenSource ContextCallback CountdownEvent ExecutionContext
            Interlocked IThreadPoolWorkItem ITimer LazyInitializer Lock ManualResetEvent ManualResetEventSlim Monitor
            ParameterizedThreadStart PeriodicTimer ReaderWriterLock ReaderWriterLockSlim SemaphoreSlim
            SendOrPostCallback SpinLock SpinWait SynchronizationContext Thread ThreadLocal ThreadStart Timeout Timer
            TimerCallback Volatile WaitCallback WaitHandle
            """
        ),
    };

    /// <summary>The pure members of types whose other members may reach outside.</summary>
    static readonly Dictionary<string, HashSet<string>> MembersByType = new()
    {
        // The sandbox makes the base directory the project's folder, which is in each key.
        ["System.AppContext"] = ["get_BaseDirectory", "TryGetSwitch"],
        ["System.Console"] = NameSet.Parse(
            """
            get_Error get_Out OpenStandardError OpenStandardOutput ResetColor set_BackgroundColor set_ForegroundColor
            set_OutputEncoding SetError SetOut Write WriteLine
            """
        ),
        ["System.Environment"] = NameSet.Parse(
            """
            get_CurrentDirectory get_CurrentManagedThreadId get_HasShutdownStarted get_Is64BitOperatingSystem
            get_Is64BitProcess get_NewLine get_SystemPageSize get_Version
            """
        ),
        ["System.Diagnostics.Debugger"] = NameSet.Parse("get_IsAttached IsLogging Log NotifyOfCrossThreadDependency"),
        ["System.Diagnostics.TraceEventCache"] = [".ctor"],
        ["System.Runtime.InteropServices.Marshal"] = NameSet.Parse(
            """
            AllocCoTaskMem AllocHGlobal Copy FreeCoTaskMem FreeHGlobal OffsetOf PtrToStringUni PtrToStringUTF8
            PtrToStructure ReadByte ReadInt16 ReadInt32 ReadInt64 ReadIntPtr ReAllocCoTaskMem ReAllocHGlobal SizeOf
            StringToCoTaskMemUni StringToCoTaskMemUTF8 StringToHGlobalUni StructureToPtr
            UnsafeAddrOfPinnedArrayElement WriteByte WriteInt16 WriteInt32 WriteInt64 WriteIntPtr
            """
        ),
        ["System.Threading.EventWaitHandle"] = NameSet.Parse("Reset Set"),
        ["System.Threading.ThreadPool"] = NameSet.Parse("QueueUserWorkItem UnsafeQueueUserWorkItem"),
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
        MembersByType.TryGetValue($"{callee.Namespace}.{callee.Type}", out var members)
        && members.Contains(callee.Member);
}
