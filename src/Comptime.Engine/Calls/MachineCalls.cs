using static Comptime.Protocol.Sandboxing.CallEffect;

namespace Comptime.Engine.Calls;

/// <summary>The part of the <see cref="CallTable"/> for questions about the machine and its user.</summary>
static class MachineCalls
{
    /// <returns>The effect in the first row that matches, or null if none does.</returns>
    public static CallEffect? Classify(Callee callee) =>
        (callee.Namespace, callee.Type, callee.Member) switch
        {
            ("System", "Environment", "get_ProcessorCount" or "get_OSVersion") => Machine,
            ("System", "OperatingSystem", _) when AsksForVersion(callee) => Machine,
            ("System.Runtime.InteropServices", "RuntimeInformation", "get_OSDescription") => Machine,

            // They split their work by the number of processors.
            ("System.Linq", "ParallelEnumerable", _) => Machine,
            ("System.Collections.Concurrent", "Partitioner", "Create") => Machine,

            ("System.Threading", "Thread", "GetCurrentProcessorId") => CallEffect.Random,
            ("System.Diagnostics.Tracing", "EventSource", "get_CurrentThreadActivityId") => CallEffect.Random,
            ("System.Runtime.Intrinsics.X86", "X86Base", "CpuId") => Unknown,

            // On Windows, a culture that is the user's own takes the formats that they chose.
            ("System.Globalization", "CultureInfo" or "RegionInfo", ".ctor") => Preferences,
            ("System.Globalization", "CultureInfo", "CreateSpecificCulture" or "GetCultures") => Preferences,
            ("System.Globalization", "JapaneseCalendar" or "KoreanCalendar" or "TaiwanCalendar", ".ctor") =>
                Preferences,
            ("System.Globalization", "HijriCalendar", _) => Preferences,
            ("System.Globalization", "CultureInfo" or "RegionInfo", "get_DisplayName") => Preferences,
            ("System", "TimeZoneInfo", "get_DisplayName" or "get_StandardName" or "get_DaylightName") => Preferences,
            ("System.ComponentModel", "CultureInfoConverter", _) => Preferences,
            ("System.Globalization", _, "get_TwoDigitYearMax" or "ToFourDigitYear") => Preferences,
            ("System.Globalization", "CultureInfo", "get_InstalledUICulture" or "ClearCachedData") => Unknown,
            ("System.Globalization", "CultureInfo", "GetConsoleFallbackUICulture") => Unknown,
            ("System.Globalization", "RegionInfo", "get_CurrentRegion") => Unknown,

            // On Windows, a color such as Control is one of the user's theme.
            ("System.Drawing", "Color", "FromKnownColor" or "FromName") => Preferences,
            ("System.Drawing", "ColorTranslator" or "ColorConverter" or "SystemColors", _) => Preferences,

            // The local zone is part of each macro's key. The others are in a database that the system updates.
            ("System", "TimeZoneInfo", _) when LooksUpZone(callee) => Unknown,

            // A stack trace holds line numbers, which are no part of a macro's key.
            (_, _, "get_StackTrace" or "get_TargetSite") => Unknown,

            // These make an object of any type that a string names.
            ("System.Security.Cryptography", _, "Create") when callee.TakesString => Unknown,

            _ => null,
        };

    static bool AsksForVersion(Callee callee) => callee.Member.EndsWith("VersionAtLeast", StringComparison.Ordinal);

    static bool LooksUpZone(Callee callee) =>
        callee.Member.Contains("SystemTimeZone", StringComparison.Ordinal)
        || callee.MemberStartsWith("TryConvert", "ClearCachedData");
}
