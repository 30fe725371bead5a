using System.Collections;
using System.Collections.Specialized;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace Comptime.Tests.Harness;

/// <summary>
/// Spells out all that a program could tell about a value. It shares no code with the sandbox, whose work it checks.
/// </summary>
static class Dump
{
    const BindingFlags Own =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    public static string Of(object? value) => value is null ? "null" : $"{Name(value)}({Content(value)})";

    /// <summary>The compiler numbers anonymous types in the order that it meets them.</summary>
    public static string NameOf(Type type) => Regex.Replace(type.ToString(), @"(?<=AnonymousType)\d+", "");

    static string Name(object value) =>
        value is Task ? "Task"
        : value is Regex ? "Regex"
        : NameOf(value.GetType());

    static string Content(object value) =>
        value switch
        {
            string text => string.Concat(
                text.Select(letter => letter is >= ' ' and <= '~' ? $"{letter}" : Invariant($"\\u{(int)letter:x4}"))
            ),
            char letter => Of((int)letter),
            double number => Of(BitConverter.DoubleToInt64Bits(number)),
            float number => Of(BitConverter.SingleToInt32Bits(number)),
            Half number => Of(BitConverter.HalfToInt16Bits(number)),
            decimal number => Of(decimal.GetBits(number)),
            DateTime time => Of((time.Ticks, time.Kind)),
            DateTimeOffset time => Of((time.Ticks, time.Offset)),
            TimeOnly time => Of(time.Ticks),
            Uri uri => Of((uri.OriginalString, uri.IsAbsoluteUri)),
            Regex regex => Of((regex.ToString(), regex.Options, regex.MatchTimeout)),
            JsonNode node => node.ToJsonString(),
            Task task => Of(
                task.GetType().GetProperty("Result") is { PropertyType.Name: not "VoidTaskResult" } result
                    ? result.GetValue(task)
                    : null
            ),
            NameValueCollection pairs => Of(pairs.AllKeys.Select(key => (key, pairs.GetValues(key))).ToList()),
            Array array =>
                $"{string.Join('x', Enumerable.Range(0, array.Rank).Select(array.GetLength))} {Items(array)}",
            IEnumerable items when IsFramework(value.GetType()) => Of(Comparer(value)) + Items(items),
            _ when value is ITuple
                    || value.GetType().Name.StartsWith("KeyValuePair", StringComparison.Ordinal)
                    || !IsFramework(value.GetType()) => Fields(value, value.GetType()),
            _ => Invariant($"{value}"),
        };

    static bool IsFramework(Type type) =>
        AssemblyLoadContext.GetLoadContext(type.Assembly) == AssemblyLoadContext.Default;

    static object? Comparer(object items) =>
        (items.GetType().GetProperty("Comparer") ?? items.GetType().GetProperty("KeyComparer"))?.GetValue(items);

    static string Items(IEnumerable items)
    {
        var parts = items.Cast<object?>().Select(Of);
        var name = items.GetType().Name;
        var hasNoOrder =
            name.Contains("Frozen")
            || name.Contains("Hash")
            || name is "ImmutableDictionary`2" or "ConcurrentDictionary`2" or "ConcurrentBag`1";
        return string.Join(", ", hasNoOrder ? parts.Order(StringComparer.Ordinal) : parts);
    }

    static string Fields(object value, Type type) =>
        string.Concat(type.GetFields(Own).Select(field => $"{field.Name}={Of(field.GetValue(value))} "))
        + (
            type.BaseType is { } inherited && !IsFramework(inherited) ? Fields(value, inherited)
            : value is IEnumerable items ? Items(items)
            : ""
        );
}
