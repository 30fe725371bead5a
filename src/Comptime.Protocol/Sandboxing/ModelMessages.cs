using Comptime.Protocol.Values;

namespace Comptime.Protocol.Sandboxing;

/// <summary>A question about one node of the model: a declaration, a type, a piece of syntax or an attribute.</summary>
/// <param name="Node">The node's number.</param>
/// <param name="Fact">What is asked. Mostly it is the name of a public member, such as <c>IsStatic</c>.</param>
/// <param name="Argument">The name that is looked for, if the fact takes one.</param>
/// <param name="OtherNode">The second node, if the fact is about two. Otherwise it is the project's.</param>
sealed record ModelQuestion(int Node, string Fact, string Argument = "", int OtherNode = ModelQuestion.ProjectNode)
{
    /// <summary>The number of the node whose facts are about the whole project.</summary>
    public const int ProjectNode = 0;

    /// <summary>
    /// The fact behind <c>MacroSyntax.Rewrite</c>. Its argument lists replacements in one node, so it is never
    /// answered ahead for other nodes.
    /// </summary>
    public const string Rewrite = "Rewrite";
}

/// <param name="Question">What it answers.</param>
/// <param name="Value">A constant, as <see cref="Encode"/> gives it.</param>
/// <param name="Nodes">The nodes that the fact leads to.</param>
sealed record ModelAnswer(ModelQuestion Question, byte[] Value, int[] Nodes)
{
    /// <summary>A constant with its type, bit for bit. Null has no bytes.</summary>
    public static byte[] Encode(object? constant)
    {
        if (constant is null)
        {
            return [];
        }

        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write((byte)Convert.GetTypeCode(constant));
        ScalarEncoding.Write(writer, constant);
        return bytes.ToArray();
    }

    public object? DecodeValue()
    {
        if (Value.Length == 0)
        {
            return null;
        }

        using var reader = new BinaryReader(new MemoryStream(Value));
        return ScalarEncoding.Read(reader, (TypeCode)reader.ReadByte());
    }
}

/// <summary>What one job read of the model, and wrote to it.</summary>
/// <param name="Reads">Its questions, each once, in the order in which it asked them.</param>
/// <param name="Writes">What it wrote, in order.</param>
/// <param name="State">A hash of the answers, which the engine adds.</param>
sealed record ModelUse(ModelQuestion[] Reads, ModelWrite[] Writes, string State = "")
{
    public static ModelUse None { get; } = new([], []);

    public bool IsEmpty => Reads.Length == 0 && Writes.Length == 0;

    public bool HasErrors => Array.Exists(Writes, write => write.Action == ModelAction.Error);
}

/// <param name="Node">The node that is written to.</param>
/// <param name="Action">What to do there.</param>
/// <param name="Text">The code or the message.</param>
sealed record ModelWrite(int Node, ModelAction Action, string Text)
{
    /// <summary>In the code of a body, the statement that stands for the next body.</summary>
    public const string BodyMark = "{ __original_body__(); }";

    /// <summary>In that code, the expression that stands for a run of the next body.</summary>
    public const string ResultMark = "__original_result__()";

    /// <summary>Whether its text is code, and not a message.</summary>
    public bool IsCode => Action is not (ModelAction.Error or ModelAction.Warn);
}

/// <summary>What a macro does at a node. Each is named as the public method that asks for it.</summary>
enum ModelAction
{
    Error,
    Warn,
    AddMembers,
    AddBaseType,
    AddBeside,
    SetBody,
}
