namespace Comptime.Engine.Load;

/// <summary>A file with the writes to one type. It holds no symbol, so it can outlive a build.</summary>
/// <param name="Text">Its text.</param>
/// <param name="Spans">The parts that stem from writes, each with its write's index among those to the type.</param>
sealed record ComposedFile(string Text, IReadOnlyList<(TextSpan Span, int Write)> Spans);
