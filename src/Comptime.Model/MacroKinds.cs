namespace Comptime.Model;

/// <summary>The table of markers. The analyzers and the engine know the kinds of macro from here alone.</summary>
static class MacroKinds
{
    /// <summary>
    /// Each call becomes its result. The <c>"use macro"</c> directive and the built-ins are of this kind too.
    /// </summary>
    public static readonly MacroKind Value = new("Comptime", SignatureRules.ForValue)
    {
        CallsBecome = CallReplacement.Value,
        WorksWithoutComptime = true,
    };

    /// <summary>A signature whose calls become the code that its <see cref="Expander"/> returns.</summary>
    public static readonly MacroKind Expandable = new("ComptimeExpand", SignatureRules.ForExpandable)
    {
        CallsBecome = CallReplacement.Code,
    };

    /// <summary>
    /// The method that an <see cref="Expandable"/> names. It is found by its signature, so that always fits.
    /// </summary>
    public static readonly MacroKind Expander = new(marker: null, _ => null) { WorksWithoutComptime = true };

    /// <summary>Its result becomes a constant of its type.</summary>
    public static readonly MacroKind Constant = new("ComptimeConst", SignatureRules.ForConstant);

    /// <summary>Its result becomes a file of the project.</summary>
    public static readonly MacroKind Source = new("ComptimeSource", SignatureRules.ForSource);

    /// <summary>A method of an attribute class, which runs for each use of that attribute.</summary>
    public static readonly MacroKind Attached = new("ComptimeAttach", SignatureRules.ForAttached);

    /// <summary>Runs after all calls.</summary>
    public static readonly MacroKind Finisher = new("ComptimeFinish", SignatureRules.ForFinisher);

    /// <summary>Writes the values of one type as C#.</summary>
    public static readonly MacroKind LiteralWriter = new("ComptimeLiteral", SignatureRules.ForLiteralWriter)
    {
        WorksWithoutComptime = true,
    };

    /// <summary>Every kind above that has a marker.</summary>
    public static ImmutableArray<MacroKind> Marked { get; } =
    [
        .. typeof(MacroKinds)
            .GetFields()
            .Select(row => (MacroKind)row.GetValue(null))
            .Where(kind => kind.Marker is not null),
    ];

    public static IEnumerable<string> MarkerSpellings => SpellingsOf(Marked);

    /// <summary>Each way to spell the markers of some kinds: with the suffix <c>Attribute</c>, and without.</summary>
    public static IEnumerable<string> SpellingsOf(IEnumerable<MacroKind> kinds) =>
        kinds.SelectMany(kind => new[] { kind.Marker!, kind.Marker + nameof(Attribute) });

    /// <returns>The kind that an attribute marks, or null if it is no marker.</returns>
    public static MacroKind? MarkedBy(INamedTypeSymbol? attribute)
    {
        if (attribute?.ContainingAssembly?.Name != Markers.AssemblyName)
        {
            return null;
        }

        return Marked.FirstOrDefault(kind => attribute.Name == kind.Marker + nameof(Attribute));
    }
}
