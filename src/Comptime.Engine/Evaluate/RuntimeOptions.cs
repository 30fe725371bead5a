using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Comptime.Engine.Evaluate;

/// <summary>The options of the program's runtime that the sandbox gets too, so that both compute the same.</summary>
/// <param name="Values">Each as the program would find it in <see cref="AppContext"/>, in order of name.</param>
/// <param name="IcuFiles">The project's files that the runtime loads in place of the system's ICU.</param>
/// <param name="Problem">Why they are not all known, or null if they are.</param>
sealed record RuntimeOptions(NamedValue[] Values, string[] IcuFiles, Problem? Problem)
{
    public const string AppLocalIcu = "System.Globalization.AppLocalIcu";

    /// <summary>
    /// These change no result, and would only make macros run again. The sandbox has its own limit on memory, and its
    /// time limit should not depend on how few threads the program allows itself.
    /// </summary>
    static readonly string[] TuningPrefixes = ["System.GC.", "System.Runtime.Tiered", "System.Threading.ThreadPool."];

    /// <summary>The switches that remove a feature, and are not named like the others.</summary>
    static readonly string[] OtherFeatureSwitches =
    [
        "System.Resources.ResourceManager.AllowCustomResourceTypes",
        "System.Text.Json.JsonSerializer.IsReflectionEnabledByDefault",
    ];

    /// <summary>The options as the sandbox takes them on its command line.</summary>
    public string[] Arguments =>
        [
            string.Join(Path.PathSeparator, IcuFiles),
            .. Values.SelectMany(option => new[] { option.Name, option.Value }),
        ];

    /// <summary>The version of ICU without which the runtime will not start, or null if any will do.</summary>
    public string? IcuVersion => Array.Find(Values, option => option.Name == AppLocalIcu)?.Value;

    /// <summary>The same for options that give the same results.</summary>
    public string Identity => ContentHash.Of([.. Arguments, .. IcuFiles.Select(Disk.StampOf)]);

    /// <param name="environment">What the project says.</param>
    /// <param name="libraryFiles">The files of its packages and projects.</param>
    public static RuntimeOptions Of(MacroEnvironment environment, IEnumerable<string> libraryFiles)
    {
        var values = new Dictionary<string, string>();
        if (environment.RuntimeTemplate is { } template && AddTemplate(template, values) is { } problem)
        {
            return new RuntimeOptions(Values: [], IcuFiles: [], problem);
        }

        // As in the SDK, the project file wins over the template, and a later item over an earlier one.
        foreach (var option in environment.RuntimeOptions)
        {
            values[option.Name] = Normalize(option.Value);
        }

        var carried = new List<NamedValue>();
        foreach (var name in values.Keys.Order(StringComparer.Ordinal))
        {
            if (!OnlyTunes(name) && !RemovesFeature(name, values[name]))
            {
                carried.Add(new NamedValue(name, values[name]));
            }
        }

        string[] icuFiles = values.ContainsKey(AppLocalIcu) ? [.. libraryFiles.Where(IsIcuFile)] : [];
        return new RuntimeOptions([.. carried], icuFiles, Problem: null);
    }

    static bool IsIcuFile(string path)
    {
        var name = Path.GetFileName(path);
        return name.StartsWith("libicu", StringComparison.Ordinal) || name.StartsWith("icu", StringComparison.Ordinal);
    }

    static bool OnlyTunes(string name) =>
        Array.Exists(TuningPrefixes, prefix => name.StartsWith(prefix, StringComparison.Ordinal));

    // Trimming and AOT turn features of the framework off, so that code which uses them throws. To do such work in
    // the build is what macros are for, and the sandbox itself needs stack traces, dynamic code and reflection.
    static bool RemovesFeature(string name, string value)
    {
        var isOfFramework =
            name.StartsWith("System.", StringComparison.Ordinal)
            || name.StartsWith("Microsoft.AspNetCore.", StringComparison.Ordinal);
        var isNamedLikeFeature = isOfFramework && name.EndsWith("Supported", StringComparison.Ordinal);
        return value == "false" && (isNamedLikeFeature || OtherFeatureSwitches.Contains(name));
    }

    // The SDK writes a value that looks like a Boolean or a number as one, so the program reads 'True' as 'true'.
    static string Normalize(string value)
    {
        if (bool.TryParse(value, out var isOn))
        {
            return isOn.ToString().ToLowerInvariant();
        }

        if (int.TryParse(value, CultureInfo.InvariantCulture, out var number))
        {
            return number.ToString(CultureInfo.InvariantCulture);
        }

        return value;
    }

    /// <returns>Why the template cannot be read, or null if it was.</returns>
    static Problem? AddTemplate(NamedValue template, Dictionary<string, string> values)
    {
        var lenient = new JsonDocumentOptions
        {
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
        };
        try
        {
            using var document = JsonDocument.Parse(template.Value, lenient);
            var hasOptions = document.RootElement.TryGetProperty("configProperties", out var options);
            if (hasOptions && options.ValueKind != JsonValueKind.Null)
            {
                foreach (var option in options.EnumerateObject())
                {
                    values[option.Name] = TextOf(option.Value);
                }
            }

            return null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            var linesBefore = (error as JsonException)?.LineNumber ?? 0;
            return new Problem(
                DiagnosticCodes.BadSetting,
                $"Macros run with the program's runtime options, but this file cannot be read: {error.Message} "
                    + "Make it a JSON object, with the options in an object named 'configProperties'.",
                File: template.Name,
                Line: (int)linesBefore + 1,
                Column: 1
            );
        }
    }

    // The runtime hands on any other value as JSON without white space.
    static string TextOf(JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.String)
        {
            return value.GetString()!;
        }

        var unescaped = new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using var bytes = new MemoryStream();
        using (var writer = new Utf8JsonWriter(bytes, unescaped))
        {
            value.WriteTo(writer);
        }

        return Encoding.UTF8.GetString(bytes.ToArray());
    }
}
