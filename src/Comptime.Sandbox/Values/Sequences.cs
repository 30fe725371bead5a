using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Comptime.Sandbox.Values;

/// <summary>Sequences whose run-time type cannot be rebuilt, such as iterators. Declared as an interface, they keep their elements.</summary>
static class Sequences
{
    static readonly Type[] Listed = [typeof(IEnumerable<>), typeof(IReadOnlyCollection<>), typeof(IReadOnlyList<>)];
    static readonly Type[] ReadOnly =
    [
        typeof(IEnumerable),
        .. Listed,
        typeof(IReadOnlySet<>),
        typeof(IReadOnlyDictionary<,>),
    ];

    // An iterator may give other elements, or none, the second time.
    static readonly ConditionalWeakTable<object, Recipe> Drained = [];

    public static bool HidesMutation(Type declared) =>
        declared.IsInterface && ReadOnly.Contains(RuntimeTypes.Definition(declared));

    public static Recipe? Describe(object value, Type declared)
    {
        var definition = RuntimeTypes.Definition(declared);
        var drain =
            Listed.Contains(definition) || definition == typeof(IEnumerable) ? nameof(AsArray)
            : definition == typeof(IList<>) || definition == typeof(ICollection<>) ? nameof(AsList)
            : definition == typeof(IAsyncEnumerable<>) ? nameof(AsAsync)
            : null;
        return drain is null
            ? null
            : Drained.GetValue(value, _ =>
                (Recipe)
                    typeof(Sequences)
                        .GetMethod(drain, BindingFlags.NonPublic | BindingFlags.Static)!
                        .MakeGenericMethod(declared.GenericTypeArguments.FirstOrDefault() ?? typeof(object))
                        .Invoke(null, BindingFlags.DoNotWrapExceptions, null, [value], null)!
            );
    }

    /// <summary>Whether the elements of a member can be copied for a parameter that is an array or a list.</summary>
    public static bool CanCopy(Type member, Type parameter) =>
        (parameter.IsSZArray || RuntimeTypes.Definition(parameter) == typeof(List<>))
        && (parameter.GetElementType() ?? parameter.GenericTypeArguments[0])
            is { IsPointer: false, IsFunctionPointer: false } element
        && typeof(IEnumerable<>).MakeGenericType(element).IsAssignableFrom(member);

    /// <summary>A constructor may have copied its argument into a collection of another type, which is copied back here.</summary>
    public static object? Fit(object? value, Type parameter)
    {
        if (value is null || parameter.IsInstanceOfType(value) || !CanCopy(value.GetType(), parameter))
        {
            return value;
        }

        var copy = typeof(Enumerable).GetMethod(
            parameter.IsArray ? nameof(Enumerable.ToArray) : nameof(Enumerable.ToList)
        )!;
        return copy.MakeGenericMethod(parameter.GetElementType() ?? parameter.GenericTypeArguments[0])
            .Invoke(null, [value]);
    }

    static Recipe AsArray<T>(IEnumerable items) => Recipe.Items(Drain(items.Cast<T>()));

    static Recipe AsList<T>(ICollection<T> items) =>
        items.IsReadOnly
            ? Recipe.Call(typeof(Array), nameof(Array.AsReadOnly), [typeof(T)], AsArray<T>(items))
            : Recipe.New<List<T>>(AsArray<T>(items)).Mutable();

    static Recipe AsAsync<T>(IAsyncEnumerable<T> items) =>
        Recipe.New<AsyncSequence<T>>(AsArray<T>(items.ToBlockingEnumerable()));

    static List<T> Drain<T>(IEnumerable<T> sequence)
    {
        var maxCount = EncodedValue.MaxBytes / ValueCapture.CostOfElement(typeof(T));
        var maxMemory = GC.GetTotalMemory(forceFullCollection: false) + (2L * EncodedValue.MaxBytes);
        var items = new List<T>();
        foreach (var item in sequence)
        {
            var isTooMuchMemory =
                RuntimeHelpers.IsReferenceOrContainsReferences<T>()
                && items.Count % 16 == 0
                && GC.GetTotalMemory(forceFullCollection: false) > maxMemory
                && GC.GetTotalMemory(forceFullCollection: true) > maxMemory - (EncodedValue.MaxBytes / 4);
            items.Add(items.Count == maxCount || isTooMuchMemory ? throw UnwritableValueException.TooLarge() : item);
        }

        return items;
    }
}

/// <summary>Stands for a class that the engine writes into the program, since only the newest frameworks have one.</summary>
sealed class AsyncSequence<T>(T[] items) : IAsyncEnumerable<T>
{
    public IAsyncEnumerator<T> GetAsyncEnumerator(CancellationToken cancellationToken = default) =>
        items.ToAsyncEnumerable().GetAsyncEnumerator(cancellationToken);
}
