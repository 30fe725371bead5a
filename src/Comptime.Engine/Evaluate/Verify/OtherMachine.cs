namespace Comptime.Engine.Evaluate.Verify;

/// <summary>
/// Gives a sandbox the time zone and system language of a machine elsewhere. Windows takes neither from variables, so
/// there they stay as they are. String hashes need nothing: each process has its own.
/// </summary>
static class OtherMachine
{
    static readonly TimeSpan FarFromUtc = TimeSpan.FromHours(6);

    /// <summary>They outrank <c>LANG</c>. They are not set, since a shell would warn of a missing language.</summary>
    static readonly string[] LanguageOverrides = ["LC_ALL", "LC_MESSAGES"];

    /// <summary>The environment of the build, as that machine would have it.</summary>
    public static NamedValue[] EnvironmentFor(BuildValues values)
    {
        if (OperatingSystem.IsWindows())
        {
            return values.Environment;
        }

        string[] replaced = ["TZ", "LANG", .. LanguageOverrides];
        return
        [
            .. values.Environment.Where(variable => !replaced.Contains(variable.Name)),
            new("TZ", OtherTimeZone(values)),
            new("LANG", OtherLanguage(values)),
        ];
    }

    // Both zones have summer time, and an offset that is not a whole number of hours.
    static string OtherTimeZone(BuildValues values)
    {
        var isFarFromUtc = TimeZoneOf(values).BaseUtcOffset.Duration() >= FarFromUtc;
        return isFarFromUtc ? "America/St_Johns" : "Pacific/Chatham";
    }

    static TimeZoneInfo TimeZoneOf(BuildValues values)
    {
        if (values.Variable("TZ") is not { } name)
        {
            return TimeZoneInfo.Local;
        }

        return TimeZoneInfo.TryFindSystemTimeZoneById(name.TrimStart(':'), out var zone) ? zone : TimeZoneInfo.Utc;
    }

    // Turkish has rules of its own for letter case, and writes numbers and dates unlike English.
    static string OtherLanguage(BuildValues values)
    {
        var settings = LanguageOverrides.Append("LANG").Select(values.Variable);
        var language = settings.FirstOrDefault(setting => !string.IsNullOrEmpty(setting)) ?? "";
        return language.StartsWith("tr", StringComparison.Ordinal) ? "en_US.UTF-8" : "tr_TR.UTF-8";
    }
}
