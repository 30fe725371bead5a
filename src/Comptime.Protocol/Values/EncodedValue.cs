namespace Comptime.Protocol.Values;

/// <summary>
/// A macro's result, as a program for a stack machine that rebuilds it. Each instruction is the index of a form, then
/// that form's scalar operands; its other operands come off the stack. A small program is written as an expression, and
/// a large one is embedded as it is.
/// </summary>
/// <param name="Forms">The ways of making something that the program uses.</param>
/// <param name="Program">The instructions.</param>
/// <param name="IsReadOnly">Whether nothing can change the value, so that one instance can serve every call.</param>
/// <param name="HasReadOnlyElements">
/// Whether it is an array of such values, which can serve every call as a read-only span.
/// </param>
sealed record EncodedValue(InstructionForm[] Forms, byte[] Program, bool IsReadOnly, bool HasReadOnlyElements = false)
{
    public const int MaxBytes = 256 << 20;
    public const int MaxDepth = 1000;

    /// <summary>Whether the value is null, a primitive, a string or an enum.</summary>
    public bool IsScalar => Forms is [{ Op: ValueOpCode.Scalar or ValueOpCode.Null }];

    /// <summary>Whether the value refers to the object in one of the project's static fields.</summary>
    public bool ReadsStaticHolder => Array.Exists(Forms, form => form.StaticHolder.Length > 0);

    /// <summary>The value, where it <see cref="IsScalar"/>. An enum gives its number.</summary>
    public object? ReadScalar()
    {
        using var reader = new BinaryReader(new MemoryStream(Program, sizeof(int), Program.Length - sizeof(int)));
        return Forms[0].Slots is [var slot] ? ScalarEncoding.Read(reader, slot.Code) : null;
    }
}

/// <summary>
/// One way of making or filling something, such as a constructor with the members that are set after it.
/// </summary>
/// <param name="Op">What the instruction does.</param>
/// <param name="Type">The type that it makes, or fills.</param>
/// <param name="Template">
/// C# with numbered holes: first the slots, then the types. For an anonymous type it is empty.
/// </param>
/// <param name="Slots">The operands.</param>
/// <param name="Types">The types that the template names.</param>
/// <param name="Within">The type whose private members the template uses, if any.</param>
/// <param name="StaticHolder">
/// The project's static field or property that the template reads, or "". Then the types are its owner and the result.
/// </param>
sealed record InstructionForm(
    ValueOpCode Op,
    TypeName Type,
    string Template,
    OperandSlot[] Slots,
    TypeName[] Types,
    TypeName? Within = null,
    string StaticHolder = ""
);

/// <param name="Type">The operand's declared type.</param>
/// <param name="Code">
/// How it is stored in the instruction, or <see cref="TypeCode.Object"/> if it is on the stack.
/// </param>
/// <param name="Label">What it adds to the path in a message, such as <c>.Name</c>.</param>
sealed record OperandSlot(TypeName Type, TypeCode Code, string Label = "")
{
    public bool IsScalar => Code != TypeCode.Object;
}

enum ValueOpCode
{
    /// <summary>Pushes null.</summary>
    Null,

    /// <summary>Pushes its one operand.</summary>
    Scalar,

    /// <summary>Pushes the template's value.</summary>
    Make,

    /// <summary>As <see cref="Make"/>, but the template comes from a <c>[ComptimeLiteral]</c> method.</summary>
    Custom,

    /// <summary>Pushes an instance of an anonymous type.</summary>
    Anonymous,

    /// <summary>
    /// Pushes an array. The instruction holds a length for each dimension, and the one slot stands for every element.
    /// </summary>
    Array,

    /// <summary>Runs the template, such as <c>.Add({0})</c>, on the top of the stack.</summary>
    Fill,

    /// <summary>Remembers the top of the stack.</summary>
    Keep,

    /// <summary>Pushes what was remembered. The instruction holds its number.</summary>
    Recall,
}

/// <param name="Name">
/// The metadata name, such as <c>Shop.Outer+Inner`1</c>. Empty for an array or an anonymous type.
/// </param>
/// <param name="Assembly">The simple name of the assembly that held it in the sandbox.</param>
/// <param name="Arguments">
/// The type arguments, the element type, or the types of the members. Empty for an open generic type.
/// </param>
/// <param name="Rank">The number of dimensions, for an array.</param>
/// <param name="Members">The member names, for an anonymous type.</param>
sealed record TypeName(string Name, string Assembly, TypeName[] Arguments, int Rank, string[] Members)
{
    public bool IsAnonymous => Name.Length == 0 && Rank == 0;
}
