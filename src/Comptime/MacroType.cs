namespace Comptime;

/// <summary>A type, as a macro sees it. It may be one that does not compile yet.</summary>
public sealed class MacroType
{
    readonly ModelNode node;

    internal MacroType(ModelNode node) => this.node = node;

    /// <summary>Its name without a namespace or type arguments, such as <c>Int64</c> or <c>List</c>.</summary>
    public string Name => node.Text();

    /// <summary>Whether it is written with <c>?</c>.</summary>
    public bool IsNullable => node.Flag();

    /// <summary>Whether it is known to be a value type.</summary>
    public bool IsValueType => node.Flag();

    /// <summary>Its type arguments.</summary>
    public IReadOnlyList<MacroType> Arguments => node.Types();

    /// <summary>The type of an array's elements, or null.</summary>
    public MacroType? ElementType => node.Type();

    /// <summary>Its base class, or null.</summary>
    public MacroType? BaseType => node.Type();

    /// <summary>Its interfaces, inherited ones too.</summary>
    public IReadOnlyList<MacroType> Interfaces => node.Types();

    /// <summary>Its declaration, with the type arguments filled in.</summary>
    public MacroDeclaration Declaration => node.Declaration()!;

    /// <summary>The model of a type. Any macro may call this.</summary>
    public static MacroType Of<T>() => Of(typeof(T));

    /// <inheritdoc cref="Of{T}"/>
    public static MacroType Of(Type type) => Build.Current.TypeNode(type).AsType();

    /// <summary>Whether a value of this type can be assigned to a variable of another.</summary>
    public bool IsAssignableTo(MacroType other) => (bool)node.ReadValue(nameof(IsAssignableTo), other.node)!;

    /// <summary>The type as code that is valid in any scope, with <c>?</c> and the names of a tuple's elements.</summary>
    public override string ToString() => node.Text();
}
