namespace Comptime.Model;

/// <summary>A row of <see cref="MacroKinds"/>: the attribute that marks a kind of macro, and its rules.</summary>
/// <param name="marker">
/// The attribute as users write it, such as <c>ComptimeConst</c>, or null if there is none.
/// </param>
/// <param name="checkSignature">Gives the reason why a declaration does not fit this kind, or null if it does.</param>
sealed class MacroKind(string? marker, Func<Macro, string?> checkSignature)
{
    public string? Marker => marker;

    /// <summary>What takes the place of a call in the program.</summary>
    public CallReplacement CallsBecome { get; init; }

    /// <summary>Whether a project that declares such a macro keeps its meaning with Comptime off.</summary>
    public bool WorksWithoutComptime { get; init; }

    /// <summary>Whether the program calls it. Otherwise only the build does.</summary>
    public bool IsCalledByProgram => CallsBecome != CallReplacement.Forbidden;

    public string? CheckSignature(Macro macro) => checkSignature(macro);
}

/// <summary>What takes the place of a call to a macro.</summary>
enum CallReplacement
{
    /// <summary>Nothing, since only the build may call the macro.</summary>
    Forbidden,

    /// <summary>The value that the call returns.</summary>
    Value,

    /// <summary>The code that the macro's expander returns.</summary>
    Code,
}
