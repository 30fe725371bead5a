using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Comptime.Sandbox.Values;

namespace Comptime.Sandbox.BuiltIns;

/// <summary>Reads JSON as people write it, and names the line of each mistake.</summary>
static class JsonFile
{
    static readonly JsonDocumentOptions DocumentOptions = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = EncodedValue.MaxDepth,
    };

    static readonly JsonSerializerOptions SerializerOptions = new()
    {
        AllowTrailingCommas = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
        PropertyNameCaseInsensitive = true,
        IncludeFields = true,
        MaxDepth = EncodedValue.MaxDepth,
        RespectRequiredConstructorParameters = true,
        RespectNullableAnnotations = true,
        Converters = { new JsonEnumNames(), JsonTimes.ForDateTime, JsonTimes.ForDateTimeOffset },
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { JsonMembers.Complete } },
    };

    /// <param name="text">The file's content.</param>
    /// <param name="path">The file's path, for messages.</param>
    /// <param name="keyPath">The part to read, such as <c>routes.1</c>, or nothing for the whole file.</param>
    public static T Parse<T>(string text, string path, string? keyPath)
    {
        var bytes = Encoding.UTF8.GetBytes(text);

        // The serializer sees only the part, and counts lines from there.
        var linesBeforePart = 0;
        try
        {
            using var document = JsonDocument.Parse(bytes, DocumentOptions);
            var element = JsonKeyPath.Follow(document.RootElement, keyPath, path);
            var part = JsonMarshal.GetRawUtf8Value(element);
            linesBeforePart = CountLinesBefore(part, bytes);
            return JsonSerializer.Deserialize<T>(part, SerializerOptions)!;
        }
        catch (JsonException error)
        {
            var location = Location(error, keyPath, linesBeforePart);
            var cause = string.IsNullOrWhiteSpace(text) ? "The file is empty." : Cause(error, typeof(T));
            throw MacroFailures.BadInput(
                $"'{path}', {location}: {cause} Fix the file, or the type that it is read as."
            );
        }
        catch (Exception error) when (error is NotSupportedException or InvalidOperationException)
        {
            throw MacroFailures.BadInput(
                $"'{path}' cannot be read as {RuntimeTypes.DisplayName(typeof(T))}: {error.Message}"
            );
        }
    }

    // A document does not copy its bytes, so the part lies inside them.
    static int CountLinesBefore(ReadOnlySpan<byte> part, ReadOnlySpan<byte> file)
    {
        file.Overlaps(part, out var offset);
        return file[..offset].Count((byte)'\n');
    }

    static string Location(JsonException error, string? keyPath, int linesBeforePart)
    {
        var line = linesBeforePart + error.LineNumber + 1;
        var keyInPart = error.Path?.TrimStart('$');
        var key = $"{keyPath}{keyInPart}".TrimStart('.');
        return key.Length > 0 ? $"line {line}, at '{key}'" : $"line {line}";
    }

    static string Cause(JsonException error, Type type)
    {
        // With UseSystemResourceKeys, a message is only its key and its arguments.
        var isWrongType =
            error.Message.StartsWith("The JSON value could not be converted", StringComparison.Ordinal)
            || error.Message.StartsWith("DeserializeUnableToConvertValue", StringComparison.Ordinal);
        if (isWrongType && JsonMemberTypes.Find(type, error.Path ?? "", SerializerOptions) is { } memberType)
        {
            return $"The JSON value could not be converted to {RuntimeTypes.DisplayName(memberType)}.";
        }

        return MessageWithoutLocation(error);
    }

    static string MessageWithoutLocation(JsonException error) =>
        error.Message.Split([" Path: ", " LineNumber: "], StringSplitOptions.None)[0];
}
