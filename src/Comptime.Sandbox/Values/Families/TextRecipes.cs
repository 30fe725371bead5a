using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Comptime.Sandbox.Values.Families;

/// <summary>String builders, runes, regular expressions and cultures.</summary>
static class TextRecipes
{
    public static Recipe Describe(StringBuilder builder)
    {
        if (builder.MaxCapacity != int.MaxValue)
        {
            throw new UnwritableValueException(
                "this StringBuilder has a maximum capacity, and only its text can be written"
            );
        }

        return Recipe.New<StringBuilder>(builder.ToString()).Mutable();
    }

    public static Recipe Describe(Rune rune) => Recipe.New<Rune>(rune.Value);

    public static Recipe Describe(IdnMapping mapping) =>
        Recipe
            .New<IdnMapping>()
            .ThenSet(nameof(mapping.AllowUnassigned), mapping.AllowUnassigned)
            .ThenSet(nameof(mapping.UseStd3AsciiRules), mapping.UseStd3AsciiRules);

    public static Recipe Describe(Regex regex)
    {
        var pattern = regex.ToString();
        if (regex.MatchTimeout == Regex.InfiniteMatchTimeout)
        {
            return Recipe.New<Regex>(pattern, regex.Options);
        }

        return Recipe.New<Regex>(pattern, regex.Options, regex.MatchTimeout);
    }

    public static Recipe Describe(CultureInfo culture)
    {
        if (!HasStandardFormats(culture))
        {
            throw new UnwritableValueException(
                "this culture's formats have been changed, and only its name can be written"
            );
        }

        if (culture.IsReadOnly)
        {
            return Recipe.Call(typeof(CultureInfo), nameof(CultureInfo.GetCultureInfo), culture.Name);
        }

        return Recipe.New<CultureInfo>(culture.Name, culture.UseUserOverride).Mutable();
    }

    static bool HasStandardFormats(CultureInfo culture)
    {
        var standard = CultureInfo.GetCultureInfo(culture.Name);
        return HaveSameSettings(culture.NumberFormat, standard.NumberFormat)
            && HaveSameSettings(culture.DateTimeFormat, standard.DateTimeFormat);
    }

    static bool HaveSameSettings(object format, object otherFormat) =>
        SettingsOf(format).SequenceEqual(SettingsOf(otherFormat));

    /// <summary>The value of each property that can be set, as text.</summary>
    static IEnumerable<string?> SettingsOf(object format)
    {
        var settableProperties = format.GetType().GetProperties().Where(property => property.CanWrite);
        return settableProperties.Select(property => TextOfSetting(property.GetValue(format)));
    }

    static string? TextOfSetting(object? setting)
    {
        if (setting is Array items)
        {
            return string.Join('\n', items.Cast<object>());
        }

        return setting?.ToString();
    }
}
