namespace Comptime.Protocol.Sandboxing;

/// <summary>What the sandbox does with a job's entry, and the data that it needs for that.</summary>
abstract record JobPayload
{
    /// <summary>Run the entry, and send back its result.</summary>
    public sealed record Evaluate : JobPayload;

    /// <summary>Run the entry of a finishing macro, which may read what the other macros collected.</summary>
    /// <param name="Collected">The topics and values.</param>
    public sealed record Finish(NamedValue[] Collected) : JobPayload;

    /// <summary>Hand a call to its expander. The entry gives the types and constant values of the arguments.</summary>
    public sealed record Expand(ExpanderCall Call) : JobPayload;

    /// <summary>
    /// Make an attribute, and call its attached macro. The entry has no code. The job's roots in the model are the
    /// target, and the attribute as it was written.
    /// </summary>
    /// <param name="Method">The macro's name.</param>
    /// <param name="InheritanceDepth">How many base classes above the attribute's own the macro is declared.</param>
    public sealed record Attach(string Method, int InheritanceDepth) : JobPayload;
}
