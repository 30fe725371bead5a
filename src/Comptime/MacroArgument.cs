namespace Comptime;

/// <summary>An argument of a <see cref="MacroCall"/>.</summary>
public sealed class MacroArgument
{
    internal MacroArgument(
        string name,
        Type type,
        string text,
        string code,
        bool isConstant,
        object? value,
        MacroSyntax syntax
    )
    {
        Name = name;
        Type = type;
        Text = text;
        Code = code;
        IsConstant = isConstant;
        Value = value;
        Syntax = syntax;
    }

    /// <summary>The name of its parameter.</summary>
    public string Name { get; }

    /// <summary>
    /// Its static type or, if passing it converts its value, the parameter's. A type that has no name at build time,
    /// such as a type parameter, is <see cref="object"/>.
    /// </summary>
    public Type Type { get; }

    /// <summary>The argument as it was typed.</summary>
    public string Text { get; }

    /// <summary>
    /// The argument as an expression of its parameter's type that is safe beside any operator, without <c>ref</c> or
    /// <c>out</c>.
    /// </summary>
    public string Code { get; }

    /// <summary>Whether it is a constant.</summary>
    public bool IsConstant { get; }

    /// <summary>The constant's value, or null if it is none.</summary>
    public object? Value { get; }

    /// <summary>Its syntax tree. An argument that the call leaves out has the syntax of its default value.</summary>
    public MacroSyntax Syntax { get; }
}
