using System.Globalization;

namespace Comptime.Sandbox.Values.Families;

/// <summary>The framework's comparers.</summary>
static class ComparerRecipes
{
    public static Recipe Describe<T>(EqualityComparer<T> comparer) =>
        DescribeDefault(comparer, EqualityComparer<T>.Default);

    public static Recipe Describe<T>(Comparer<T> comparer) => DescribeDefault(comparer, Comparer<T>.Default);

    public static Recipe Describe(ReferenceEqualityComparer comparer) =>
        Recipe.StaticMember(typeof(ReferenceEqualityComparer), nameof(ReferenceEqualityComparer.Instance), comparer);

    public static Recipe Describe(StringComparer comparer)
    {
        if (StringComparer.IsWellKnownOrdinalComparer(comparer, out var ignoresCase))
        {
            var propertyName = ignoresCase ? nameof(StringComparer.OrdinalIgnoreCase) : nameof(StringComparer.Ordinal);
            return Recipe.StaticMember(typeof(StringComparer), propertyName, comparer);
        }

        if (StringComparer.IsWellKnownCultureAwareComparer(comparer, out var compareInfo, out var options))
        {
            return DescribeCultureAware(CultureInfo.GetCultureInfo(compareInfo.Name), options);
        }

        throw UnwritableValueException.Unsupported(comparer.GetType());
    }

    static Recipe DescribeCultureAware(CultureInfo culture, CompareOptions options)
    {
        if (options is CompareOptions.None or CompareOptions.IgnoreCase)
        {
            var ignoresCase = options == CompareOptions.IgnoreCase;
            return Recipe.Call(typeof(StringComparer), nameof(StringComparer.Create), culture, ignoresCase);
        }

        // Older frameworks have no StringComparer.Create that takes options.
        var getComparer = ConstructionStep.Expression(
            "{2}.GetStringComparer({0}.CompareInfo, {1})",
            (CultureInfo owner, CompareOptions chosen) => owner.CompareInfo.GetStringComparer(chosen),
            namedTypes: [typeof(GlobalizationExtensions)]
        );
        return getComparer.With(culture, options);
    }

    // Apart from the default one, the framework's comparers of these classes come from Create(delegate).
    static Recipe DescribeDefault<TComparer>(TComparer comparer, TComparer defaultComparer)
    {
        if (!ReferenceEquals(comparer, defaultComparer))
        {
            throw new UnwritableValueException(
                "its comparer is made from a delegate, which is code and not data; declare the comparer as a class"
            );
        }

        return Recipe.StaticMember(typeof(TComparer), "Default", defaultComparer);
    }
}
