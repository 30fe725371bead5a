using System.Text.Json;
using System.Text.Json.Serialization;

namespace Comptime.Sandbox.BuiltIns;

/// <summary>Reads ISO 8601 times without the build's time zone, and with a space in place of the <c>T</c>.</summary>
static class JsonTimes
{
    const int DateLength = 10;

    /// <summary>A time with an offset becomes UTC. One without keeps its digits, and has no kind.</summary>
    public static JsonConverter ForDateTime { get; } =
        new Converter<DateTime>(time => time.HasOffset ? time.Value.UtcDateTime : time.Value.DateTime);

    /// <summary>A time without an offset is UTC.</summary>
    public static JsonConverter ForDateTimeOffset { get; } = new Converter<DateTimeOffset>(time => time.Value);

    static ParsedTime Parse(string text)
    {
        if (text.Length > DateLength && text[DateLength] == ' ')
        {
            text = $"{text[..DateLength]}T{text[(DateLength + 1)..]}";
        }

        // The framework's strict parser for these times is only reachable through a reader.
        var reader = new Utf8JsonReader([(byte)'"', .. JsonEncodedText.Encode(text).EncodedUtf8Bytes, (byte)'"']);
        reader.Read();
        if (!reader.TryGetDateTime(out var time))
        {
            throw new JsonException($"'{text}' is not a time such as 2024-03-04T10:30:00Z.");
        }

        if (time.Kind == DateTimeKind.Unspecified)
        {
            return new ParsedTime(new DateTimeOffset(time, TimeSpan.Zero), HasOffset: false);
        }

        return new ParsedTime(reader.GetDateTimeOffset(), HasOffset: true);
    }

    readonly record struct ParsedTime(DateTimeOffset Value, bool HasOffset);

    sealed class Converter<T>(Func<ParsedTime, T> convert) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            if (reader.TokenType is not (JsonTokenType.String or JsonTokenType.PropertyName))
            {
                throw new JsonException($"A {typeof(T).Name} must be a string such as \"2024-03-04T10:30:00Z\".");
            }

            return convert(Parse(reader.GetString()!));
        }

        public override T ReadAsPropertyName(
            ref Utf8JsonReader reader,
            Type typeToConvert,
            JsonSerializerOptions options
        ) => Read(ref reader, typeToConvert, options);

        // A converter of the project's may write with the options that it was given.
        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, value);
    }
}
