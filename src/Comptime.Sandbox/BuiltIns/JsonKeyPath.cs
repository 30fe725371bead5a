using System.Text.Json;

namespace Comptime.Sandbox.BuiltIns;

/// <summary>Finds the part of a JSON file that a key path such as <c>routes.1.path</c> names.</summary>
static class JsonKeyPath
{
    const int MaxKeysShown = 12;

    /// <param name="root">The whole file.</param>
    /// <param name="keyPath">Keys and indexes with dots between them, or nothing for the root.</param>
    /// <param name="filePath">The file's path, for messages.</param>
    public static JsonElement Follow(JsonElement root, string? keyPath, string filePath) =>
        string.IsNullOrEmpty(keyPath) ? root : Descend(root, keyPath.Split('.'), filePath);

    static JsonElement Descend(JsonElement element, string[] segments, string filePath)
    {
        if (segments.Length == 0)
        {
            return element;
        }

        // A key may hold dots itself, as in 'Logging.LogLevel.Microsoft.AspNetCore', so the longest match wins.
        var children = ChildrenOf(element);
        for (var count = segments.Length; count > 0; count--)
        {
            var key = string.Join('.', segments[..count]);
            if (FindChild(children, key) is { } child)
            {
                return Descend(child.Value, segments[count..], filePath);
            }
        }

        throw MacroFailures.BadInput($"'{filePath}' has no key '{segments[0]}' there. {SuggestKeys(children)}");
    }

    static List<Child> ChildrenOf(JsonElement element) =>
        element.ValueKind switch
        {
            JsonValueKind.Object => [.. element.EnumerateObject().Select(pair => new Child(pair.Name, pair.Value))],
            JsonValueKind.Array => [.. element.EnumerateArray().Select((item, index) => new Child($"{index}", item))],
            _ => [],
        };

    // The same letter case wins over another. Of a key that is there twice, the last wins, as in the serializer.
    static Child? FindChild(List<Child> children, string key) =>
        children.FindLast(child => child.Key == key)
        ?? children.FindLast(child => child.Key.Equals(key, StringComparison.OrdinalIgnoreCase));

    static string SuggestKeys(List<Child> children)
    {
        if (children.Count == 0)
        {
            return "What comes before it in the key path holds no keys.";
        }

        var keys = children.Take(MaxKeysShown).Select(child => child.Key);
        return $"Use one of: {string.Join(", ", keys)}.";
    }

    /// <summary>A property of an object, or an item of an array with its index for a key.</summary>
    sealed record Child(string Key, JsonElement Value);
}
