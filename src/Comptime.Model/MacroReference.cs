namespace Comptime.Model;

/// <summary>A place where code uses a macro.</summary>
/// <param name="Macro">The macro.</param>
/// <param name="Symbol">The macro with the type arguments of this place.</param>
/// <param name="Kind">How it is used.</param>
/// <param name="Node">The whole use, such as the call with its arguments, the <c>nameof</c> or the loop.</param>
sealed record MacroReference(Macro Macro, ISymbol Symbol, ReferenceKind Kind, SyntaxNode Node)
{
    /// <summary>Whether this is a call that becomes its result.</summary>
    public bool IsValueCall => Kind == ReferenceKind.Call && Macro.CallsBecomeValues;
}

/// <summary>How code uses a macro.</summary>
enum ReferenceKind
{
    /// <summary>A call to a method, or the use of a property.</summary>
    Call,

    /// <summary>A call that the compiler cannot bind, such as one with a wrong argument.</summary>
    Unbound,

    /// <summary>A call that was parsed as a pattern with a type.</summary>
    Pattern,

    /// <summary>The argument of <c>nameof</c>.</summary>
    NameOf,

    /// <summary>A <c>cref</c> in a documentation comment.</summary>
    Cref,

    /// <summary>A method that is named but not called, as in <c>items.Select(Twice)</c>.</summary>
    MethodGroup,

    /// <summary>A call that the compiler adds, such as that of <c>GetEnumerator</c> in a loop.</summary>
    Implicit,
}
