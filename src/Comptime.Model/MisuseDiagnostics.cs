namespace Comptime.Model;

/// <summary>The diagnostics that can be found without running anything.</summary>
static class MisuseDiagnostics
{
    /// <summary>The key of the property in which a diagnostic names its <see cref="CodeFixKind"/>.</summary>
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

    public static readonly DiagnosticDescriptor CannotAttach = Describe("CT0016", "A macro cannot attach to this");

    public static readonly DiagnosticDescriptor NeedsComptime = Describe("CT0017", "An attribute needs Comptime");

    /// <summary>Creates a diagnostic with a message of its own, and the code fix that the editor offers.</summary>
    public static Diagnostic At(
        this DiagnosticDescriptor misuse,
        Location location,
        string message,
        CodeFixKind? fix = null
    )
    {
        var properties = ImmutableDictionary<string, string?>.Empty.Add(FixKey, fix?.ToString());
        return Diagnostic.Create(misuse, location, properties, message);
    }

    public static Diagnostic InGeneratedCode(Location location, ISymbol macro) =>
        NotRewritable.At(
            location,
            $"The macro '{macro.Name}' is called in a source generator's output, which cannot be rewritten. "
                + "Call it from an ordinary member, and let the generated code use that member."
        );

    public static Diagnostic InGeneratedCode(AttachedUse use) =>
        NotRewritable.At(
            use.Node.GetLocation(),
            $"[{use.Node.Name}] has an attached macro, but stands in a source generator's output, which cannot be "
                + "rewritten. Put the attribute on a declaration that you write, such as another part of the type."
        );

    public static DiagnosticDescriptor Describe(
        string code,
        string title,
        DiagnosticSeverity severity = DiagnosticSeverity.Error
    ) =>
        new(
            code,
            title,
            messageFormat: "{0}",
            category: "Comptime",
            severity,
            isEnabledByDefault: true,
            helpLinkUri: HelpLinks.LinkTo(code)
        );
}

/// <summary>The code fixes that a diagnostic can ask for.</summary>
enum CodeFixKind
{
    /// <summary>Adds <c>static</c> to a macro.</summary>
    MakeStatic,

    /// <summary>Turns a local variable into a constant.</summary>
    MakeConst,

    /// <summary>Adds <c>Export = true</c> to a macro's marker.</summary>
    Export,
}
