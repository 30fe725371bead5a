namespace Comptime.Protocol.Sandboxing;

/// <summary>A request for what the sandbox cannot do itself, such as to ask git or to weave a library.</summary>
sealed record SandboxRequest(SandboxRequestKind Kind, string Subject)
{
    /// <summary>The bytes of a snapshot to store.</summary>
    public byte[] Content { get; init; } = [];

    /// <summary>What is asked of the model.</summary>
    public ModelQuestion? Question { get; init; }
}

enum SandboxRequestKind
{
    Git,
    Script,
    Library,
    OpenSnapshot,
    StoreSnapshot,

    /// <summary>What a member of the framework does: its namespace, type, name and first parameter's type.</summary>
    Effect,

    /// <summary>A fact about a node of the model.</summary>
    Model,
}

sealed record SandboxResponse(string Text, byte[] Image, MacroFailure? Failure = null, bool AsksForFetch = false)
{
    /// <summary>For a library, the portable PDB of its image, or nothing.</summary>
    public byte[] Symbols { get; init; } = [];

    /// <summary>For a library, whether it can keep something from one job to the next.</summary>
    public bool HasStaticFields { get; init; }

    /// <summary>For a question about the model, its answer and those to the likely next questions.</summary>
    public ModelAnswer[] Answers { get; init; } = [];
}
