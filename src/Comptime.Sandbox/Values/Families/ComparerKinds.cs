using System.Globalization;

namespace Comptime.Sandbox.Values.Families;

static class ComparerKinds
{
    public static Recipe Describe<T>(EqualityComparer<T> comparer) =>
        Singleton(typeof(EqualityComparer<T>), comparer, EqualityComparer<T>.Default);

    public static Recipe Describe<T>(Comparer<T> comparer) =>
        Singleton(typeof(Comparer<T>), comparer, Comparer<T>.Default);

    public static Recipe Describe(ReferenceEqualityComparer comparer) =>
        Recipe.Get(typeof(ReferenceEqualityComparer), nameof(ReferenceEqualityComparer.Instance), comparer);

    public static Recipe Describe(StringComparer comparer)
    {
        if (StringComparer.IsWellKnownOrdinalComparer(comparer, out var ignoresCase))
        {
            return Recipe.Get(
                typeof(StringComparer),
                ignoresCase ? nameof(StringComparer.OrdinalIgnoreCase) : nameof(StringComparer.Ordinal),
                comparer
            );
        }

        return StringComparer.IsWellKnownCultureAwareComparer(comparer, out var rules, out var options)
            ? Recipe.Call(
                typeof(StringComparer),
                nameof(StringComparer.Create),
                [],
                CultureInfo.GetCultureInfo(rules.Name),
                options is CompareOptions.None or CompareOptions.IgnoreCase
                    ? options == CompareOptions.IgnoreCase
                    : options
            )
            : throw UnwritableValueException.Unsupported(comparer.GetType());
    }

    /// <summary>The operand for a collection's comparer, or none for the default one.</summary>
    public static object?[] Equality<T>(IEqualityComparer<T> comparer) =>
        ReferenceEquals(comparer, EqualityComparer<T>.Default) ? [] : [Recipe.As(comparer)];

    /// <inheritdoc cref="Equality"/>
    public static object?[] Order<T>(IComparer<T> comparer) =>
        ReferenceEquals(comparer, Comparer<T>.Default) ? [] : [Recipe.As(comparer)];

    static Recipe Singleton<T>(Type owner, T comparer, T standard) =>
        ReferenceEquals(comparer, standard)
            ? Recipe.Get(owner, "Default", standard)
            : throw new UnwritableValueException(
                "its comparer is made from a delegate, which is code and not data; declare the comparer as a class"
            );
}
