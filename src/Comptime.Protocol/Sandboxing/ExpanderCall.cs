namespace Comptime.Protocol.Sandboxing;

/// <summary>The call that an expander is to replace, as it stands in the user's file.</summary>
sealed record ExpanderCall(string Expander, string File, int Line, ExpanderArgument[] Arguments)
{
    /// <summary>Ends each fresh name, until the engine puts something of the call's own in its place.</summary>
    public const string UniqueMark = "__unique__";

    /// <summary>Stands for the expansion's literal of this index, until the engine writes it.</summary>
    public static string LiteralMark(int index) => FormattableString.Invariant($"__literal{index}__");
}

sealed record ExpanderArgument(string Name, string Text, string Code, bool IsConstant);
