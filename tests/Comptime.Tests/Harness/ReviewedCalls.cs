namespace Comptime.Tests.Harness;

/// <summary>The calls inside the runtimes of Linux, Windows and macOS that <see cref="CallAudit"/> lets pass.</summary>
static class ReviewedCalls
{
    /// <summary>
    /// Each line has callers, then <c>&gt;</c>, then what they may call. A word is how the names of methods start, and
    /// <c>*</c> is any caller. A comment gives the reason for the lines below it.
    /// </summary>
    public const string Text = """
        # Messages of exceptions, and the codes of errors.
        * > SR. ThrowHelper. Interop.GetExceptionForIoErrno Interop/ErrorInfo. Interop/Sys.GetLastErrorInfo
        * > Win32Marshal.
        * > Marshal.GetPInvokeErrorMessage Marshal.GetLast Marshal.SetLast Interop/Kernel32.GetMessage

        # The runtime's options, the DOTNET_SYSTEM_ variables, the local time zone and the current folder are in each
        # key.
        * > LocalAppContextSwitches. AppContextConfigHelper. GlobalizationMode TimeZoneInfo/CachedData.
        * > Interop/Sys.GetCwd Interop/Kernel32.GetCurrentDirectory Interop/Kernel32.GetFullPathName

        # Native code that only computes: text, hashes, compression, addresses and memory.
        * > Interop/Globalization. Interop/Crypto Interop/BCrypt. Interop/AppleCrypto. Interop/Brotli. Interop/ZLib.
        * > SocketAddressPal. Interop/Normaliz. Interop/Kernel32.MultiByteToWideChar
        CompareInfo. TextInfo. > Interop/Kernel32.
        NativeMemory. Marshal. > Interop/

        # Facts of the machine that no build changes.
        Environment.get_SystemPageSize > Environment.GetSystemPageSize
        RuntimeInformation.get_OSArchitecture > Interop/
        * > Stopwatch.GetFrequency Environment/WindowsVersion.

        # These are what the state of the machine is made of.
        * > Environment.GetOSVersion
        RuntimeInformation.get_OSDescription > Interop/

        # The user's choices reach a culture or a color only through the guarded call that makes it.
        CultureData. CalendarData. > Interop/Kernel32.
        CultureInfo.get_DisplayName RegionInfo.get_DisplayName > CultureInfo.get_UserDefault CultureInfo.GetUser
        CultureData. > CultureInfo.get_UserDefault CultureInfo.GetUser
        HijriCalendar. > HijriCalendar.GetAdvanceHijriDate

        KnownColorTable. > Interop/User32.

        # Scheduling, pools and timeouts. They decide when code runs, and not what it computes.
        * > SharedArrayPool PortableThreadPool WindowsThreadPool ThreadPoolWorkQueue TimerQueue WaitSubsystem LowLevel
        * > Lock.TryEnterSlow Lock.SignalWaiterIfNecessary Lock/ThreadId. TimeoutHelper.
        * > ReaderWriterLockSlim/TimeoutTracker.
        Task SpinWait. SpinLock. SemaphoreSlim. ManualResetEventSlim. BlockingCollection > Environment.get_TickCount
        Parallel Regex ReaderWriterLock SymbolicRegex > Environment.get_TickCount
        EventWaitHandle. > Interop/Kernel32.
        Task CancellationTokenSource. PeriodicTimer. > TimeProvider.get_System
        Concurrent Parallel TaskReplicator Pooling ReaderWriterLock SpinLock. > Environment.get_ProcessorCount
        * > Environment.get_IsSingleProcessor
        Parallel. > Partitioner.Create
        PoolingAsyncValueTaskMethodBuilder > Thread.GetCurrentProcessorId
        ConcurrentStack RegexCache. Parallel TaskReplicator. > Random.

        # Output that no macro reads back: the console, traces and metrics.
        * > ConsolePal. DebugProvider. EventSource.Initialize EventSource.Write EventProvider EventPipe ActivityTracker.
        * > TraceListener.WriteFooter DiagnosticSourceEventSource. MetricsEventSource. RuntimeMetrics.
        * > NativeRuntimeEventSource
        EventSource > EventSource. EventListener. EventWrittenEventArgs. Interop/Advapi32.EventActivityIdControl
        * > CounterGroup. TplEventSource.
        RegexLWCGCompiler..cctor > Environment.GetEnvironmentVariable
        Switch. TraceSource. > GC.CollectionCount

        # The members that give an activity's ids and times count as randomness.
        Activity DiagnosticSource. DiagLinkedList > Activity DateTimeOffset.get_UtcNow DateTime.get_UtcNow

        # To get a provider of time counts as reading the clock.
        TimeProvider > DateTimeOffset.get_UtcNow TimeProvider..ctor

        # Seeds of hash codes, and keys of caches. ComptimeVerify finds a value that depends on them.
        * > Marvin. HashCode.GenerateGlobalSeed
        RandomizedStringEqualityComparer. > Interop.GetRandomBytes
        ReflectTypeDescriptionProvider. TypeDescriptor. > Guid.NewGuid
        ReflectionEmitCachingMemberAccessor > DateTime.get_UtcNow

        # The sandbox sets the current culture, and these make cultures without the user's choices.
        CultureInfo.get_Current > CultureInfo.InitializeUserDefault CultureInfo.get_UserDefault
        CultureInfo.GetCultureInfo AssemblyName. DateTimeFormatInfo. XPathComparerHelper. > CultureInfo..ctor
        CultureInfo. JapaneseCalendar. TaiwanCalendar. > JapaneseCalendar..ctor KoreanCalendar..ctor
        CultureInfo. JapaneseCalendar. TaiwanCalendar. > TaiwanCalendar..ctor
        CultureInfo. > HijriCalendar..ctor
        ReflectTypeDescriptionProvider > CultureInfoConverter..ctor

        # Each member that tells what was found is guarded.
        FileSystemInfo.Refresh > FileStatus. FileSystem.

        # The kind, the time and the permissions of a packed file are recorded. Its time replaces that of the new entry.
        Path.ExistsCore ZipFile TarWriter. > Interop/Sys.LStat Interop/Sys.Stat Interop/Sys.FStat
        ZipFile > ZipArchive.CreateEntry
        TarWriter.ConstructEntryForWriting > V7TarEntry. UstarTarEntry. PaxTarEntry. GnuTarEntry. Interop/Sys.GetDevice

        # These name a header of a tar archive after the process. Readers skip the name.
        TarHeader. > Environment.get_ProcessId Path.GetTempPath

        # A reader of XML opens a file only if it is given a path or a resolver, and those calls are guarded.
        XmlReaderSettings.AddValidation > XmlReaderSettings.GetDefaultPermissiveResolver
        XmlTextReaderImpl > XmlReaderSettings.GetDefaultPermissiveResolver
        * > DocumentXPathNavigator.CheckValidity
        XPathNavigator.CreateContextReader > XmlTextReader..ctor
        XmlLoader.Load > XmlReaderSettings.get_Schemas

        # The gaps that docs/caching.md names: a date that lacks a part takes it from today, and the system has its own
        # tables of languages, time zones, leap seconds, users, short file names and network interfaces.
        DateTimeParse. DateTimeFormat. XsdDateTime. > DateTime.get_Now DateTime.get_UtcNow Calendar.ToFourDigitYear
        TimeZoneInfo. > TimeZoneInfo.GetUtcStandardDisplayName
        TimeZoneInfo > TimeZoneInfo.get_DisplayName TimeZoneInfo.get_StandardName TimeZoneInfo.get_DaylightName
        DateTime. > DateTime/LeapSecondCache. Interop/Kernel32.TzSpecific Interop/Kernel32.SystemTimeToFileTime
        DateTime. > Interop/Kernel32.FileTimeToSystemTime
        JapaneseCalendar. > JapaneseCalendar.NlsGetJapaneseEras
        CodePagesEncodingProvider. > Interop/Kernel32.TryGetACPCodePage
        TarWriter. > Interop/Sys.TryGetGroupName Interop/Sys.GetUserNameFromPasswd
        PathHelper. > Interop/Kernel32.GetLongPathName
        IPAddressParser. > InterfaceInfoPal.
        """;
}
