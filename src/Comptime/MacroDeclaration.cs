namespace Comptime;

/// <summary>A type, a member or a parameter, as a macro sees it. An attached macro also writes through it.</summary>
public sealed class MacroDeclaration
{
    readonly ModelNode node;

    internal MacroDeclaration(ModelNode node) => this.node = node;

    /// <summary>What it declares.</summary>
    public MacroDeclarationKind Kind =>
        Enum.TryParse(node.Text(), out MacroDeclarationKind kind) ? kind : MacroDeclarationKind.Other;

    /// <summary>Its name, as text.</summary>
    public string Name => node.Text();

    /// <summary>Its name as an identifier that is safe to splice, such as <c>@class</c>.</summary>
    public string Code => node.Text();

    /// <summary>Its namespace as code, such as <c>Shop.Orders</c>. It is empty for the global one.</summary>
    public string Namespace => node.Text();

    /// <summary>The type that it declares, has or returns.</summary>
    public MacroType Type => node.Type()!;

    /// <summary>The type or member around it, or null.</summary>
    public MacroDeclaration? Parent => node.Declaration();

    /// <summary>The nearest type around it, or null.</summary>
    public MacroDeclaration? ContainingType => node.Declaration();

    /// <summary>The members that a type declares itself, by file path and position.</summary>
    public IReadOnlyList<MacroDeclaration> Members => node.Declarations();

    /// <summary>The fields and constants among the <see cref="Members"/>.</summary>
    public IReadOnlyList<MacroDeclaration> Fields => node.Declarations();

    /// <summary>The properties among the <see cref="Members"/>, a record's positional ones too.</summary>
    public IReadOnlyList<MacroDeclaration> Properties => node.Declarations();

    /// <summary>
    /// The properties that a type inherits, unless they are private, overridden or hidden, and then its own.
    /// </summary>
    public IReadOnlyList<MacroDeclaration> AllProperties => node.Declarations();

    /// <summary>The methods among the <see cref="Members"/>.</summary>
    public IReadOnlyList<MacroDeclaration> Methods => node.Declarations();

    /// <summary>The constructors among the <see cref="Members"/>.</summary>
    public IReadOnlyList<MacroDeclaration> Constructors => node.Declarations();

    /// <summary>Its parameters. Those of a class or a struct are its primary constructor's.</summary>
    public IReadOnlyList<MacroDeclaration> Parameters => node.Declarations();

    /// <summary>Its own type parameters.</summary>
    public IReadOnlyList<MacroDeclaration> TypeParameters => node.Declarations();

    /// <summary>The type parameters of all that is around it, outermost first, and then its own.</summary>
    public IReadOnlyList<MacroDeclaration> AllTypeParameters => node.Declarations();

    /// <summary>A property's <c>get</c> accessor, or null.</summary>
    public MacroDeclaration? Getter => node.Declaration();

    /// <summary>A property's <c>set</c> or <c>init</c> accessor, or null.</summary>
    public MacroDeclaration? Setter => node.Declaration();

    /// <summary>An event's <c>add</c> accessor, or null.</summary>
    public MacroDeclaration? Adder => node.Declaration();

    /// <summary>An event's <c>remove</c> accessor, or null.</summary>
    public MacroDeclaration? Remover => node.Declaration();

    /// <summary>Its accessibility as code, such as <c>protected internal</c>, or empty if it has none.</summary>
    public string Accessibility => node.Text();

    /// <summary>
    /// The accessibility for a type that <see cref="AddBeside"/> adds and that names this declaration: <c>public</c> if
    /// it and all the types around it are public, or else <c>internal</c>.
    /// </summary>
    public string AccessibilityBeside => node.Text();

    /// <summary>Its <c>ref</c>, <c>out</c>, <c>in</c> or <c>ref readonly</c>, or empty if it has none.</summary>
    public string RefKind => node.Text();

    /// <summary>Whether it is declared <c>public</c>.</summary>
    public bool IsPublic => node.Flag();

    /// <summary>Whether it is static, or a constant of a type.</summary>
    public bool IsStatic => node.Flag();

    /// <summary>Whether it is <c>partial</c>.</summary>
    public bool IsPartial => node.Flag();

    /// <summary>Whether it is abstract.</summary>
    public bool IsAbstract => node.Flag();

    /// <summary>Whether it is sealed, as every struct is.</summary>
    public bool IsSealed => node.Flag();

    /// <summary>Whether it is <c>virtual</c>. An abstract member or an override is not.</summary>
    public bool IsVirtual => node.Flag();

    /// <summary>Whether it is an <c>override</c>.</summary>
    public bool IsOverride => node.Flag();

    /// <summary>Whether it is a record class or a record struct.</summary>
    public bool IsRecord => node.Flag();

    /// <summary>Whether it is a constant, or a member of an enum.</summary>
    public bool IsConst => node.Flag();

    /// <summary>Whether it is <c>readonly</c>, or a property without a setter.</summary>
    public bool IsReadOnly => node.Flag();

    /// <summary>Whether it is an <c>init</c> accessor, or a property that has one.</summary>
    public bool IsInitOnly => node.Flag();

    /// <summary>Whether it is <c>required</c>.</summary>
    public bool IsRequired => node.Flag();

    /// <summary>Whether it is <c>async</c>.</summary>
    public bool IsAsync => node.Flag();

    /// <summary>Whether its body has <c>yield</c>.</summary>
    public bool IsIterator => node.Flag();

    /// <summary>Whether a field or a property has an initializer, or a parameter has a default value.</summary>
    public bool HasInitializer => node.Flag();

    /// <summary>Whether it is a property of this project whose value the compiler keeps in a field.</summary>
    public bool HasBackingField => node.Flag();

    /// <summary>A constant's value or a parameter's default value, or null. That of an enum is its number.</summary>
    public object? Value => node.ReadValue(nameof(Value));

    /// <summary>A constant's value or a parameter's default value as code, or null if it has none.</summary>
    public string? ValueCode => (string?)node.ReadValue(nameof(ValueCode));

    /// <summary>The summary in its documentation comment, as one line of text. It is empty if there is none.</summary>
    public string Summary => node.Text();

    /// <summary>A member's header without modifiers, as code that is valid in any scope.</summary>
    public string Signature => node.Text();

    /// <summary>For a member of an interface, the header that implements it explicitly.</summary>
    public string ExplicitSignature => node.Text();

    /// <summary>
    /// As code, the <c>where</c> clause of a type parameter, or all the clauses of a generic type or method.
    /// </summary>
    public string Constraints => node.Text();

    /// <summary>How to pass a parameter on, such as <c>out value</c>.</summary>
    public string Argument => node.Text();

    /// <summary>The syntax of its body, or null if it has none in this project.</summary>
    public MacroSyntax? BodySyntax => node.Syntax();

    /// <summary>
    /// For <see cref="SetBody"/>: the original statements. They always return or throw, so no code after them runs.
    /// </summary>
    public string Body => node.BodyMark();

    /// <summary>For <see cref="SetBody"/>: an expression that runs the original body, and gives its value.</summary>
    public string Result => node.ResultMark();

    internal ModelNode Node => node;

    /// <summary>Its first attribute of a type, made from the arguments as written, or null.</summary>
    public T? Attribute<T>()
        where T : Attribute => node.CreateAttributes(typeof(T)).Cast<T>().FirstOrDefault();

    /// <summary>Its attributes of a type, made from the arguments as written.</summary>
    public IReadOnlyList<T> Attributes<T>()
        where T : Attribute => [.. node.CreateAttributes(typeof(T)).Cast<T>()];

    /// <summary>Adds members to a partial type.</summary>
    public void AddMembers(string code) => node.Write(nameof(AddMembers), code);

    /// <summary>Adds a base class or an interface to a partial type.</summary>
    public void AddBaseType(string code) => node.Write(nameof(AddBaseType), code);

    /// <summary>Adds types to its namespace.</summary>
    public void AddBeside(string code) => node.Write(nameof(AddBeside), code);

    /// <summary>Implements a partial member, or replaces a body. The code is statements, or one expression.</summary>
    public void SetBody(string code) => node.Write(nameof(SetBody), code);

    /// <summary>Reports the error CT0009 here. The macro goes on, so that one build shows all errors.</summary>
    public void Error(string message) => node.Write(nameof(Error), message);

    /// <summary>Reports the warning CT0010 here, in every build.</summary>
    public void Warn(string message) => node.Write(nameof(Warn), message);

    /// <inheritdoc cref="MacroCall.Unique"/>
    public string Unique(string hint) => node.Unique(hint);

    /// <inheritdoc cref="MacroCall.Literal"/>
    public string Literal<T>(T value) => node.Literal(value, typeof(T));

    /// <summary>The same as <see cref="Code"/>.</summary>
    public override string ToString() => Code;
}
