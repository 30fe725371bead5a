using System.Buffers.Text;

namespace Comptime.Engine.Literals;

/// <summary>Decides which values are too large to write as readable code, and keeps their programs as data.</summary>
/// <remarks>The compiler takes long over large literals, and has room for only 16 MB of strings in all.</remarks>
/// <param name="canEmbedResources">False for a loose file, which has to compile by itself.</param>
sealed class LargeValueStore(bool canEmbedResources)
{
    const int MaxReadableBytes = 8 << 10;
    const int MaxReadableInstructions = 256;
    const int MaxReadableBytesInTotal = 2 << 20;

    /// <summary>Once a project's readable values are this large in all, only tiny ones are still written out.</summary>
    const int OnlyTinyFromTotal = 32 << 10;
    const int MaxTinyBytes = 256;

    int readableBytesInTotal;

    /// <summary>The programs of large values, by the names of their resources.</summary>
    public Dictionary<string, byte[]> Resources { get; } = [];

    /// <param name="value">The value.</param>
    /// <param name="number">The number of its literal.</param>
    /// <param name="className">The class of the generated file.</param>
    /// <returns>
    /// An expression that opens the value's program, or null if it is to be written as readable code.
    /// </returns>
    public string? StoreIfLarge(EncodedValue value, int number, string className)
    {
        if (IsSmall(value))
        {
            readableBytesInTotal += value.Program.Length;
            if (readableBytesInTotal <= MaxReadableBytesInTotal)
            {
                return null;
            }
        }

        if (!canEmbedResources)
        {
            return StreamOverUtf8Literal(value.Program);
        }

        var resourceName = $"{className}.{LiteralMembers.MethodName(number)}";
        Resources[resourceName] = value.Program;
        return $"typeof({className}).Assembly.GetManifestResourceStream(\"{resourceName}\")";
    }

    bool IsSmall(EncodedValue value)
    {
        var maxBytes = readableBytesInTotal < OnlyTinyFromTotal ? MaxReadableBytes : MaxTinyBytes;
        return value.Program.Length <= maxBytes && !InstructionReader.Of(value).Skip(MaxReadableInstructions).Any();
    }

    // A UTF-8 literal is data, and does not count towards the compiler's limit on strings.
    static string StreamOverUtf8Literal(byte[] program)
    {
        var literal = $"\"{Base64Url.EncodeToString(program)}\"u8";
        return $"new global::System.IO.MemoryStream(global::System.Buffers.Text.Base64Url.DecodeFromUtf8({literal}))";
    }
}
