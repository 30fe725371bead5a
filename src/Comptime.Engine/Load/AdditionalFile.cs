namespace Comptime.Engine.Load;

/// <summary>
/// A file that the project hands to its generators. A generator may compare the old text with the new, so each keeps
/// the bytes that it was made with.
/// </summary>
sealed class AdditionalFile(string path, byte[] bytes) : AdditionalText
{
    SourceText? text;

    public override string Path => path;

    public bool HasContent(byte[] otherBytes) => bytes.AsSpan().SequenceEqual(otherBytes);

    public override SourceText GetText(CancellationToken cancellationToken = default) =>
        text ??= SourceParser.Decode(bytes);
}
