using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Discover;

/// <summary>
/// Finds the sites in the project as it now stands, and reports the uses of macros that cannot be sites.
/// </summary>
/// <param name="project">The project.</param>
/// <param name="keepsMacros">The setting <c>ComptimeKeepMacros</c>.</param>
/// <param name="report">Gets each misuse that is met on the way.</param>
sealed class SiteFinder(WorkingCompilation project, bool keepsMacros, Action<Problem> report)
{
    SettledUses? settled;

    MacroAnalysis Analysis => project.Analysis;

    bool AreUsesSettled => settled is not null && settled.HoldsFor(Analysis);

    /// <summary>The project's valid macros of one kind.</summary>
    public IEnumerable<DeclarationSite> Declarations(MacroKind kind) =>
        Analysis
            .Catalog.Declared.Where(macro => macro.Kind == kind && IsValid(macro))
            .Select(macro => new DeclarationSite(macro));

    /// <summary>The uses of attributes whose attached macros can run, in the compiler's order.</summary>
    /// <remarks>An attribute whose arguments never compile is left for the compiler to report.</remarks>
    public List<AttachSite> AttachedUses()
    {
        if (Analysis.Catalog.Attached.Count == 0 || AreUsesSettled)
        {
            return [];
        }

        // Binding is most of the work, and the analysis keeps what was bound.
        Parallel.ForEach(project.Compilation.SyntaxTrees, tree => Analysis.AttachedUses.In(tree));
        var validMacros = Analysis.Catalog.Attached.Where(IsValid).ToHashSet();
        var uses = Analysis
            .AttachedUses.All()
            .Where(use => validMacros.Contains(use.Macro))
            .Where(use => project.OriginOf(use.Node.SyntaxTree) != FileOrigin.Generator)
            .ToList();

        // Wrappers nest in the order of their attributes, so the uses in one type wait for each other.
        var waitingTypes = uses.Where(WaitsForArgument).Select(OutermostType).ToHashSet(SymbolEqualityComparer.Default);
        var ready = uses.Where(use => use.HasValidArguments && !waitingTypes.Contains(OutermostType(use)));
        return [.. ready.Select(use => new AttachSite(use))];
    }

    /// <summary>Notes that some uses have run. If those are all, they are not looked for again.</summary>
    /// <param name="count">How many of the <see cref="AttachedUses"/> this round has run.</param>
    public void NoteFinishedUses(int count)
    {
        var trees = project.Compilation.SyntaxTrees;
        var uses = Analysis.AttachedUses;
        if (count > 0 && count == trees.Sum(tree => uses.In(tree).Count) && trees.All(uses.HasOnlyUses))
        {
            settled = new SettledUses(Analysis);
        }
    }

    /// <summary>The value macros that other assemblies can call, and whose bodies become their values.</summary>
    public IEnumerable<DeclarationSite> BakedDeclarations() =>
        Declarations(MacroKinds.Value)
            .Where(site =>
                MacroVisibility.DispositionOf(site.Macro, project.Compilation, keepsMacros) == MacroDisposition.Baked
            );

    /// <summary>The calls that the parser took for patterns.</summary>
    public IEnumerable<MacroReference> CallsParsedAsPatterns() =>
        RewritableReferences().Where(reference => reference.Kind == ReferenceKind.Pattern);

    /// <summary>
    /// The calls that stand where C# demands a constant. The code around them does not compile without their values, so
    /// those inside macros count too.
    /// </summary>
    public List<CallSite> ConstantCalls() =>
        SitesOf(
            RewritableReferences()
                .Where(reference => reference.IsValueCall && ConstantPosition.RequiresConstant(reference.Node))
        );

    /// <summary>
    /// The outermost calls that have an expander. Those in their arguments get their turn in a later round.
    /// </summary>
    public List<CallSite> ExpandableCalls()
    {
        var calls = RewritableReferences()
            .Where(reference => reference.Kind == ReferenceKind.Call && reference.Macro.CallsBecomeCode)
            .Where(reference => IsValid(reference.Macro))
            .ToList();
        var declarations = Analysis
            .Catalog.Declared.Where(macro => macro.CallsBecomeCode || macro.Kind == MacroKinds.Expander)
            .SelectMany(macro => SymbolFacts.Declarations(macro.Symbol));
        HashSet<SyntaxNode> enclosing = [.. calls.Select(call => call.Node), .. declarations];
        var sites = SitesOf(calls.Where(call => !enclosing.Overlaps(call.Node.Ancestors())));
        ReportObsoleteMacros(sites);
        return sites;
    }

    /// <summary>
    /// The other calls that become values. Every misuse that is left in the project is reported here.
    /// </summary>
    public List<CallSite> ValueCalls()
    {
        Report(Analysis.DeclarationErrors());
        ReportMisplacedAttributes();
        Report(project.Compilation.SyntaxTrees.SelectMany(Analysis.ModelErrors));
        var sites = new List<CallSite>();
        foreach (var use in project.Compilation.SyntaxTrees.SelectMany(Analysis.RunTimeUses))
        {
            if (project.OriginOf(use.Node.SyntaxTree) == FileOrigin.Generator)
            {
                Report([MisuseDiagnostics.InGeneratedCode(use.Node.GetLocation(), use.Symbol)]);
            }
            else if (use.Kind == ReferenceKind.Unbound)
            {
                Report(ProblemFactory.ErrorsIn(project.ModelOf(use.Node), use.Node.Span));
            }
            else if (Analysis.CheckUse(use) is { } misuse)
            {
                Report([misuse]);
            }
            else if (IsValid(use.Macro) && use.IsValueCall && !ConstantPosition.RequiresConstant(use.Node))
            {
                sites.Add(new(use));
            }
        }

        ReportObsoleteMacros(sites);
        return sites;
    }

    bool WaitsForArgument(AttachedUse use) =>
        !use.HasValidArguments && Analysis.References.Inside(use.Node).Any(reference => reference.IsValueCall);

    static ISymbol OutermostType(AttachedUse use) =>
        SymbolFacts.ContainingTypes(use.Target).LastOrDefault() ?? use.Target;

    void ReportMisplacedAttributes()
    {
        if (AreUsesSettled)
        {
            return;
        }

        foreach (var (file, tree) in project.Files)
        {
            Report(Analysis.AttachedUses.MisplacedIn(tree));
            if (file.Origin == FileOrigin.Generator)
            {
                Report(
                    Analysis.AttachedUses.In(tree).DistinctBy(use => use.Node).Select(MisuseDiagnostics.InGeneratedCode)
                );
            }
        }
    }

    List<CallSite> SitesOf(IEnumerable<MacroReference> calls)
    {
        var sites = new List<CallSite>();
        foreach (var call in calls)
        {
            if (Analysis.CheckUse(call) is { } misuse)
            {
                Report([misuse]);
            }
            else if (IsValid(call.Macro))
            {
                sites.Add(new(call));
            }
        }

        return sites;
    }

    IEnumerable<MacroReference> RewritableReferences() =>
        project
            .Files.Where(file => file.File.Origin != FileOrigin.Generator)
            .SelectMany(file => Analysis.References.In(file.Tree));

    // The compiler will not see the calls, so it cannot warn.
    void ReportObsoleteMacros(List<CallSite> sites)
    {
        var calls = sites.Where(site => IsObsolete(site.Reference.Symbol)).Select(site => site.Node);
        var warnings = NodeDiagnostics.In(calls, project.Compilation, found => found.Id is "CS0612" or "CS0618");
        Report(warnings.SelectMany(inCall => inCall));
    }

    static bool IsObsolete(ISymbol macro) =>
        macro.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == nameof(ObsoleteAttribute));

    bool IsValid(Macro macro) =>
        !macro.Symbol.Locations[0].IsInSource || DeclarationRules.Check(macro, project.Compilation) is null;

    void Report(IEnumerable<Diagnostic> diagnostics)
    {
        foreach (var diagnostic in diagnostics)
        {
            report(ProblemFactory.Of(diagnostic));
        }
    }
}
