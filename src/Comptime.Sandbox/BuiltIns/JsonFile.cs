using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Comptime.Sandbox.Values;

namespace Comptime.Sandbox.BuiltIns;

/// <summary>Reads JSON as people write it, and names the line of each mistake.</summary>
static class JsonFile
{
    const int MaxKeysShown = 12;

    static readonly JsonSerializerOptions Options = new()
    {
        AllowTrailingCommas = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
        PropertyNameCaseInsensitive = true,
        IncludeFields = true,
        MaxDepth = EncodedValue.MaxDepth,
        RespectRequiredConstructorParameters = true,
        RespectNullableAnnotations = true,
        Converters = { new JsonStringEnumConverter() },
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { JsonMembers.Complete } },
    };

    public static T Parse<T>(string text, string path, string? keyPath)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        var linesBefore = 0;
        try
        {
            using var document = JsonDocument.Parse(
                bytes,
                new()
                {
                    AllowTrailingCommas = true,
                    CommentHandling = JsonCommentHandling.Skip,
                    MaxDepth = EncodedValue.MaxDepth,
                }
            );
            var part = JsonMarshal.GetRawUtf8Value(
                Find(document.RootElement, string.IsNullOrEmpty(keyPath) ? [] : keyPath.Split('.'), path)
            );
            bytes.AsSpan().Overlaps(part, out var offset);
            linesBefore = bytes.AsSpan(0, offset).Count((byte)'\n');
            return JsonSerializer.Deserialize<T>(part, Options)!;
        }
        catch (JsonException error)
        {
            var key = $"{keyPath}{error.Path?.TrimStart('$')}".TrimStart('.');
            var cause = string.IsNullOrWhiteSpace(text)
                ? "The file is empty."
                : error.Message.Split([" Path: ", " LineNumber: "], StringSplitOptions.None)[0];
            throw MacroFailures.BadInput(
                $"'{path}', line {linesBefore + error.LineNumber + 1}{(key.Length > 0 ? $", at '{key}'" : "")}: {cause} "
                    + "Mend the file, or the type that it is read as."
            );
        }
        catch (Exception error) when (error is NotSupportedException or InvalidOperationException)
        {
            throw MacroFailures.BadInput($"'{path}' cannot be read as {RuntimeTypes.Show(typeof(T))}: {error.Message}");
        }
    }

    // A key may hold dots itself, as in 'Logging.LogLevel.Microsoft.AspNetCore', so the longest match wins.
    static JsonElement Find(JsonElement element, string[] keys, string path)
    {
        if (keys.Length == 0)
        {
            return element;
        }

        var children = element.ValueKind switch
        {
            JsonValueKind.Object => element
                .EnumerateObject()
                .Select(property => (property.Name, property.Value))
                .ToList(),
            JsonValueKind.Array => [.. element.EnumerateArray().Select((item, index) => ($"{index}", item))],
            _ => [],
        };
        for (var count = keys.Length; count > 0; count--)
        {
            var key = string.Join('.', keys[..count]);
            foreach (
                var child in children
                    .Where(child => child.Name.Equals(key, StringComparison.OrdinalIgnoreCase))
                    .Reverse()
                    .OrderBy(child => child.Name != key)
            )
            {
                return Find(child.Value, keys[count..], path);
            }
        }

        throw MacroFailures.BadInput(
            $"'{path}' has no key '{keys[0]}' there. "
                + (
                    children.Count == 0
                        ? "What comes before it in the key path holds no keys."
                        : $"Use one of: {string.Join(", ", children.Take(MaxKeysShown).Select(child => child.Name))}."
                )
        );
    }
}
