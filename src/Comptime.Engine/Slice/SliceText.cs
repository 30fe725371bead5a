using System.Text;

namespace Comptime.Engine.Slice;

/// <summary>
/// A file of a slice. It claims the checksum of its original, so that a debugger accepts the user's own source for it.
/// </summary>
sealed class SliceText(string text, SourceText original)
    : SourceText(original.GetChecksum(), original.ChecksumAlgorithm)
{
    public override Encoding Encoding => Encoding.UTF8;

    public override int Length => text.Length;

    public override char this[int position] => text[position];

    public override void CopyTo(int sourceIndex, char[] destination, int destinationIndex, int count) =>
        text.CopyTo(sourceIndex, destination, destinationIndex, count);
}
