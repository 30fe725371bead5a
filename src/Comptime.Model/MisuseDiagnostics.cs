namespace Comptime.Model;

/// <summary>The diagnostics that can be found without running anything.</summary>
static class MisuseDiagnostics
{
    /// <summary>The key under which a diagnostic names the code fix that mends it.</summary>
    public const string FixKey = "Fix";

    public static readonly DiagnosticDescriptor NotAMacro = Describe("CT0001", "This cannot be a macro");
    public static readonly DiagnosticDescriptor NotKnown = Describe("CT0002", "Not known at build time");
    public static readonly DiagnosticDescriptor NotCalled = Describe(
        "CT0003",
        "A macro is used other than by calling it"
    );
    public static readonly DiagnosticDescriptor NotRewritable = Describe(
        "CT0013",
        "A call in code that cannot be rewritten"
    );

    public static Diagnostic At(
        this DiagnosticDescriptor misuse,
        Location location,
        string message,
        CodeFixKind? fix = null
    ) =>
        Diagnostic.Create(
            misuse,
            location,
            ImmutableDictionary<string, string?>.Empty.Add(FixKey, fix?.ToString()),
            message
        );

    public static Diagnostic InGeneratedCode(Location location, ISymbol macro) =>
        NotRewritable.At(
            location,
            $"The macro '{macro.Name}' is called in a source generator's output, which cannot be rewritten. "
                + "Call it from an ordinary member, and let the generated code use that member."
        );

    static DiagnosticDescriptor Describe(string code, string title) =>
        new(
            code,
            title,
            "{0}",
            "Comptime",
            DiagnosticSeverity.Error,
            isEnabledByDefault: true,
            helpLinkUri: HelpLinks.LinkTo(code)
        );
}

enum CodeFixKind
{
    MakeStatic,
    MakeConst,
    Export,
}
