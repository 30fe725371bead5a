using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Comptime.Sandbox.Values.Families;

static class TextKinds
{
    public static Recipe Describe(StringBuilder text) =>
        text.MaxCapacity == int.MaxValue
            ? Recipe.New<StringBuilder>(text.ToString()).Mutable()
            : throw new UnwritableValueException(
                "this StringBuilder has a maximum capacity, and only its text can be written"
            );

    public static Recipe Describe(Rune rune) => Recipe.New<Rune>(rune.Value);

    public static Recipe Describe(Regex regex) =>
        regex.MatchTimeout == Regex.InfiniteMatchTimeout
            ? Recipe.New<Regex>(regex.ToString(), regex.Options)
            : Recipe.New<Regex>(regex.ToString(), regex.Options, regex.MatchTimeout);

    public static Recipe Describe(CultureInfo culture)
    {
        var standard = CultureInfo.GetCultureInfo(culture.Name);
        return !Settings(culture.NumberFormat).SequenceEqual(Settings(standard.NumberFormat))
            || !Settings(culture.DateTimeFormat).SequenceEqual(Settings(standard.DateTimeFormat))
                ? throw new UnwritableValueException(
                    "this culture's formats have been changed, and only its name can be written"
                )
            : culture.IsReadOnly
                ? Recipe.Call(typeof(CultureInfo), nameof(CultureInfo.GetCultureInfo), [], culture.Name)
            : Recipe.New<CultureInfo>(culture.Name, culture.UseUserOverride).Mutable();
    }

    static IEnumerable<string?> Settings(object format) =>
        format
            .GetType()
            .GetProperties()
            .Where(property => property.CanWrite)
            .Select(property => property.GetValue(format))
            .Select(setting => setting is Array list ? string.Join('\n', list.Cast<object>()) : setting?.ToString());
}
