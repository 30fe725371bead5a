using System.Text.Json;
using System.Text.Json.Serialization;

namespace Comptime.Sandbox.BuiltIns;

/// <summary>
/// Reads enums by name, except those with a converter of their own. A converter in the options would outrank theirs.
/// </summary>
sealed class JsonEnumNames : JsonConverterFactory
{
    readonly JsonStringEnumConverter byName = new();

    public override bool CanConvert(Type typeToConvert) =>
        typeToConvert.IsEnum && !typeToConvert.IsDefined(typeof(JsonConverterAttribute), inherit: false);

    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        byName.CreateConverter(typeToConvert, options);
}
