namespace Comptime.Engine.Rewrite.Attach;

/// <summary>The code of one write, parsed by itself and ready to be put into a file.</summary>
/// <param name="Lines">Its lines, indented from the left margin. For base types, there is one for each.</param>
sealed record ParsedCode(IReadOnlyList<string> Lines)
{
    /// <summary>Why it cannot be written, or null.</summary>
    public CodeFault? Fault { get; init; }

    /// <summary>Whether it is a body that is one expression.</summary>
    public bool IsExpression { get; init; }

    /// <summary>Whether it is a body that awaits, other than in a lambda or a local function.</summary>
    public bool Awaits { get; init; }

    /// <summary>Whether it has directives, whose effect may last beyond its end.</summary>
    public bool HasDirectives { get; init; }

    /// <summary>What must stand before the namespace. Types beside may bring their own usings.</summary>
    public IReadOnlyList<string> TopLines { get; init; } = [];

    public static ParsedCode Faulty(CodeFault fault) => new([]) { Fault = fault };
}

/// <param name="Quote">The code at fault, as a message shows it.</param>
/// <param name="Reason">What is wrong with it, as a sentence.</param>
sealed record CodeFault(string Quote, string Reason);
