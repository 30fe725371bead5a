namespace Comptime;

/// <summary>A type, a member or a parameter, as a macro sees it. An attached macro also writes code through it.</summary>
public sealed class MacroDeclaration
{
    readonly ModelNode node;

    internal MacroDeclaration(ModelNode node) => this.node = node;

    /// <summary>What it declares.</summary>
    public MacroDeclarationKind Kind => (MacroDeclarationKind)Enum.Parse(typeof(MacroDeclarationKind), node.Text());

    /// <summary>Its name, as text.</summary>
    public string Name => node.Text();

    /// <summary>Its name as an identifier that is safe to splice, such as <c>@class</c>.</summary>
    public string Code => node.Text();

    /// <summary>The type that it declares, has or returns.</summary>
    public MacroType Type => node.Type()!;

    /// <summary>The type or member around it, or null.</summary>
    public MacroDeclaration? Parent => node.Declaration();

    /// <summary>The members that a type declares itself, by file path and position.</summary>
    public IReadOnlyList<MacroDeclaration> Members => node.Declarations();

    /// <summary>The fields and constants among the <see cref="Members"/>.</summary>
    public IReadOnlyList<MacroDeclaration> Fields => node.Declarations();

    /// <summary>The properties among the <see cref="Members"/>, a record's positional ones too.</summary>
    public IReadOnlyList<MacroDeclaration> Properties => node.Declarations();

    /// <summary>The methods among the <see cref="Members"/>.</summary>
    public IReadOnlyList<MacroDeclaration> Methods => node.Declarations();

    /// <summary>The constructors among the <see cref="Members"/>.</summary>
    public IReadOnlyList<MacroDeclaration> Constructors => node.Declarations();

    /// <summary>Its parameters.</summary>
    public IReadOnlyList<MacroDeclaration> Parameters => node.Declarations();

    /// <summary>Its own type parameters.</summary>
    public IReadOnlyList<MacroDeclaration> TypeParameters => node.Declarations();

    /// <summary>A property's <c>get</c> accessor, or null.</summary>
    public MacroDeclaration? Getter => node.Declaration();

    /// <summary>A property's <c>set</c> or <c>init</c> accessor, or null.</summary>
    public MacroDeclaration? Setter => node.Declaration();

    /// <summary>Whether it is declared <c>public</c>.</summary>
    public bool IsPublic => node.Flag();

    /// <summary>Whether it is static, or a constant of a type.</summary>
    public bool IsStatic => node.Flag();

    /// <summary>Whether it is <c>partial</c>.</summary>
    public bool IsPartial => node.Flag();

    /// <summary>Whether it is abstract.</summary>
    public bool IsAbstract => node.Flag();

    /// <summary>Whether it is <c>readonly</c>, or a property without a setter.</summary>
    public bool IsReadOnly => node.Flag();

    /// <summary>Whether it is <c>required</c>.</summary>
    public bool IsRequired => node.Flag();

    /// <summary>Whether it is <c>async</c>.</summary>
    public bool IsAsync => node.Flag();

    /// <summary>Whether its body has <c>yield</c>.</summary>
    public bool IsIterator => node.Flag();

    /// <summary>Whether a field or a property has an initializer, or a parameter has a default value.</summary>
    public bool HasInitializer => node.Flag();

    /// <summary>A constant's value or a parameter's default value, or null. That of an enum is its number.</summary>
    public object? Value => node.ReadValue(nameof(Value));

    /// <summary>The summary in its documentation comment, as trimmed text. It is empty if there is none.</summary>
    public string Summary => node.Text();

    /// <summary>A member's header without modifiers, as code that is valid in any scope.</summary>
    public string Signature => node.Text();

    /// <summary>How to pass a parameter on, such as <c>out value</c>.</summary>
    public string Argument => node.Text();

    /// <summary>The syntax of its body, or null if it has none in this project.</summary>
    public MacroSyntax? BodySyntax => node.Syntax();

    /// <summary>For <see cref="SetBody"/>: the original statements. They always leave the member.</summary>
    public string Body => node.BodyMark();

    /// <summary>For <see cref="SetBody"/>: an expression that runs the original body, and gives its value.</summary>
    public string Result => node.ResultMark();

    /// <summary>Its first attribute of a type, made from the arguments as written, or null.</summary>
    public T? Attribute<T>()
        where T : Attribute => Attributes<T>().FirstOrDefault();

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

    /// <summary>Fails the build at this declaration. The macro goes on, so that one build shows all errors.</summary>
    public void Error(string message) => node.Write(nameof(Error), message);

    /// <summary>Shows a warning at this declaration, in every build.</summary>
    public void Warn(string message) => node.Write(nameof(Warn), message);

    /// <inheritdoc cref="MacroCall.Unique"/>
    public string Unique(string hint) => Build.Current.Unique(hint);

    /// <inheritdoc cref="MacroCall.Literal"/>
    public string Literal<T>(T value) => Build.Current.Literal(value, typeof(T));

    /// <summary>The same as <see cref="Code"/>.</summary>
    public override string ToString() => Code;
}
