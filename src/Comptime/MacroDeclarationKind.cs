namespace Comptime;

/// <summary>What a <see cref="MacroDeclaration"/> declares.</summary>
public enum MacroDeclarationKind
{
    /// <summary>A class, or a record class.</summary>
    Class,

    /// <summary>A struct, or a record struct.</summary>
    Struct,

    /// <summary>An interface.</summary>
    Interface,

    /// <summary>An enum.</summary>
    Enum,

    /// <summary>A delegate type.</summary>
    Delegate,

    /// <summary>A field, a constant of a type, a member of an enum or an element of a tuple.</summary>
    Field,

    /// <summary>A property.</summary>
    Property,

    /// <summary>An indexer.</summary>
    Indexer,

    /// <summary>An event.</summary>
    Event,

    /// <summary>A method.</summary>
    Method,

    /// <summary>A constructor, which may be static.</summary>
    Constructor,

    /// <summary>A finalizer.</summary>
    Finalizer,

    /// <summary>An operator, or a conversion.</summary>
    Operator,

    /// <summary>A <c>get</c>, <c>set</c>, <c>init</c>, <c>add</c> or <c>remove</c> accessor.</summary>
    Accessor,

    /// <summary>A local function.</summary>
    LocalFunction,

    /// <summary>A parameter.</summary>
    Parameter,

    /// <summary>A type parameter.</summary>
    TypeParameter,

    /// <summary>A local variable or constant.</summary>
    Local,

    /// <summary>An array type.</summary>
    Array,

    /// <summary>An <c>extension</c> block.</summary>
    Extension,

    /// <summary>Anything else, such as a pointer type, a lambda, or a type that cannot be found.</summary>
    Other,
}
