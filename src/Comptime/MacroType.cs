namespace Comptime;

/// <summary>A type, as a macro sees it. It may be one that does not compile yet.</summary>
/// <remarks>Types are equal if they are the same at run time, whatever their annotations and tuple names.</remarks>
public sealed class MacroType : IEquatable<MacroType>
{
    readonly ModelNode node;

    internal MacroType(ModelNode node) => this.node = node;

    /// <summary>Its name without a namespace or type arguments, such as <c>Int64</c> or <c>List</c>.</summary>
    public string Name => node.Text();

    /// <summary>Whether it is written with <c>?</c>.</summary>
    public bool IsNullable => node.Flag();

    /// <summary>Whether it is known to be a value type.</summary>
    public bool IsValueType => node.Flag();

    /// <summary>Whether it is known to be a reference type.</summary>
    public bool IsReferenceType => node.Flag();

    /// <summary>Whether it is a <c>ref struct</c>, or a type parameter that allows one.</summary>
    public bool IsRefStruct => node.Flag();

    /// <summary>Whether it is <c>void</c>.</summary>
    public bool IsVoid => node.Flag();

    /// <summary>The same type without its <c>?</c>.</summary>
    public MacroType NonNullable => node.Type()!;

    /// <summary>The generic type that it was made from, such as <c>List&lt;T&gt;</c>, or else itself.</summary>
    public MacroType Definition => node.Type()!;

    /// <summary>Its type arguments, or the types of a tuple's elements.</summary>
    public IReadOnlyList<MacroType> Arguments => node.Types();

    /// <summary>The type of an array's elements, or null.</summary>
    public MacroType? ElementType => node.Type();

    /// <summary>The integer type of an enum, or null.</summary>
    public MacroType? UnderlyingType => node.Type();

    /// <summary>What <c>await</c> gives for it, which may be <c>void</c>. It is null if it cannot be awaited.</summary>
    public MacroType? AwaitedType => node.Type();

    /// <summary>Its base class, or null.</summary>
    public MacroType? BaseType => node.Type();

    /// <summary>Its interfaces, inherited ones too.</summary>
    public IReadOnlyList<MacroType> Interfaces => node.Types();

    /// <summary>Its declaration, with the type arguments filled in.</summary>
    public MacroDeclaration Declaration => node.Declaration()!;

    /// <summary>
    /// A <c>typeof</c> expression for it, as code. That of <c>Store&lt;T&gt;</c> names the open type,
    /// <c>Store&lt;&gt;</c>.
    /// </summary>
    public string TypeOf => node.Text();

    /// <summary>The model of a type. Any macro may call this.</summary>
    public static MacroType Of<T>() => Of(typeof(T));

    /// <inheritdoc cref="Of{T}"/>
    public static MacroType Of(Type type) => Build.Current.TypeNode(type).AsType();

    /// <summary>Whether two types are the same at run time.</summary>
    public static bool operator ==(MacroType? left, MacroType? right) => Equals(left, right);

    /// <summary>Whether two types differ at run time.</summary>
    public static bool operator !=(MacroType? left, MacroType? right) => !Equals(left, right);

    /// <summary>Whether a value of this type can be assigned to a variable of another.</summary>
    public bool IsAssignableTo(MacroType other) => (bool)node.ReadValue(nameof(IsAssignableTo), other.node)!;

    /// <summary>
    /// Whether it implements a member of an interface, itself or through a base class. The interface's default body
    /// does not count.
    /// </summary>
    public bool Implements(MacroDeclaration member) => (bool)node.ReadValue(nameof(Implements), member.Node)!;

    /// <summary>Whether it is the same as another type at run time.</summary>
    public bool Equals(MacroType? other) => other is not null && (bool)node.ReadValue(nameof(Equals), other.node)!;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as MacroType);

    /// <inheritdoc/>
    public override int GetHashCode() => (int)node.ReadValue(nameof(GetHashCode))!;

    /// <summary>The type as code that is valid in any scope, with <c>?</c> and tuple names.</summary>
    public override string ToString() => node.Text();
}
