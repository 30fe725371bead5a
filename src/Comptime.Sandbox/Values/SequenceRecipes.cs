using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Comptime.Sandbox.Values;

/// <summary>
/// Sequences whose run-time type cannot be rebuilt, such as iterators. Where one is declared as an interface, its
/// elements are written in another type that implements that interface.
/// </summary>
static class SequenceRecipes
{
    const int ItemsPerMemoryCheck = 16;

    static readonly Type[] WrittenAsArray =
    [
        typeof(IEnumerable),
        typeof(IEnumerable<>),
        typeof(IReadOnlyCollection<>),
        typeof(IReadOnlyList<>),
    ];

    static readonly Type[] ReadOnlyInterfaces =
    [
        .. WrittenAsArray,
        typeof(IReadOnlySet<>),
        typeof(IReadOnlyDictionary<,>),
    ];

    // Each sequence is read once: an iterator may give other elements, or none, the second time.
    static readonly ConditionalWeakTable<object, Recipe> RecipesBySequence = [];

    /// <summary>Whether a type is a collection interface that offers no way to change the collection.</summary>
    public static bool IsReadOnlyInterface(Type type) =>
        type.IsInterface && ReadOnlyInterfaces.Contains(RuntimeTypes.GenericDefinitionOf(type));

    /// <returns>Null if the declared type is none of the interfaces that a sequence can be written for.</returns>
    public static Recipe? TryDescribe(object value, Type declaredType)
    {
        var methodName = DescribeMethodFor(RuntimeTypes.GenericDefinitionOf(declaredType));
        if (methodName is null)
        {
            return null;
        }

        return RecipesBySequence.GetValue(value, sequence => InvokeDescribe(methodName, sequence, declaredType));
    }

    static string? DescribeMethodFor(Type declaredDefinition)
    {
        if (WrittenAsArray.Contains(declaredDefinition))
        {
            return nameof(DescribeAsArray);
        }

        if (declaredDefinition == typeof(IList<>) || declaredDefinition == typeof(ICollection<>))
        {
            return nameof(DescribeAsList);
        }

        if (declaredDefinition == typeof(IAsyncEnumerable<>))
        {
            return nameof(DescribeAsAsyncSequence);
        }

        return null;
    }

    // The methods are generic in the element type, which is known only at run time.
    static Recipe InvokeDescribe(string methodName, object sequence, Type declaredType)
    {
        var elementType = declaredType.GenericTypeArguments.FirstOrDefault() ?? typeof(object);
        var definition = typeof(SequenceRecipes).GetMethod(methodName, BindingFlags.NonPublic | BindingFlags.Static)!;
        var method = definition.MakeGenericMethod(elementType);
        return (Recipe)method.Invoke(null, BindingFlags.DoNotWrapExceptions, binder: null, [sequence], culture: null)!;
    }

    static Recipe DescribeAsArray<T>(IEnumerable items) => Recipe.ArrayOf(ReadWithinLimits(items.Cast<T>()));

    static Recipe DescribeAsList<T>(ICollection<T> items)
    {
        if (items.IsReadOnly)
        {
            return Recipe.CallGeneric(typeof(Array), nameof(Array.AsReadOnly), [typeof(T)], DescribeAsArray<T>(items));
        }

        return Recipe.New<List<T>>(DescribeAsArray<T>(items)).Mutable();
    }

    static Recipe DescribeAsAsyncSequence<T>(IAsyncEnumerable<T> items) =>
        Recipe.New<AsyncSequence<T>>(DescribeAsArray<T>(items.ToBlockingEnumerable()));

    /// <summary>Reads all of a sequence, but gives up on an endless one before the sandbox is out of memory.</summary>
    static List<T> ReadWithinLimits<T>(IEnumerable<T> sequence)
    {
        var maxCount = EncodedValue.MaxBytes / SizeLimit.BytesPerElement(typeof(T));
        var maxHeapBytes = GC.GetTotalMemory(forceFullCollection: false) + (2L * EncodedValue.MaxBytes);

        // An element that refers to other objects can be of any size, so counting such elements is not enough.
        var watchesHeap = RuntimeHelpers.IsReferenceOrContainsReferences<T>();
        var items = new List<T>();
        foreach (var item in sequence)
        {
            var isHeapFull = watchesHeap && items.Count % ItemsPerMemoryCheck == 0 && IsHeapPast(maxHeapBytes);
            if (isHeapFull || items.Count == maxCount)
            {
                throw UnwritableValueException.TooLarge();
            }

            items.Add(item);
        }

        return items;
    }

    static bool IsHeapPast(long maxBytes)
    {
        if (GC.GetTotalMemory(forceFullCollection: false) <= maxBytes)
        {
            return false;
        }

        // The excess may be garbage. Without the margin, a heap just under the limit would be collected at each check.
        const int Margin = EncodedValue.MaxBytes / 4;
        return GC.GetTotalMemory(forceFullCollection: true) > maxBytes - Margin;
    }
}
