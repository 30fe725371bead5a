using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Discover;

/// <summary>Finds what there is to run in a draft, and reports what cannot be.</summary>
sealed class SiteFinder(WorkingCompilation project, ICollection<Problem> problems)
{
    MacroAnalysis Analysis => project.Analysis;

    /// <summary>The project's valid macros of some roles.</summary>
    public IEnumerable<Site> Declared(params Role[] roles) =>
        Analysis.Catalog.Declared.Where(macro => roles.Contains(macro.Role) && IsValid(macro)).Select(Site.Of);

    /// <summary>Calls that the parser took for patterns.</summary>
    public IEnumerable<MacroReference> Patterns() =>
        Rewritable().Where(reference => reference.Kind == ReferenceKind.Pattern);

    /// <summary>Calls without whose value the code around them does not compile, so those inside macros count too.</summary>
    public IEnumerable<Site> Constants() =>
        Rewritable()
            .Where(reference =>
                reference.IsValueCall && ConstantPosition.Contains(reference.Node) && IsSound(reference)
            )
            .Select(Site.Of);

    /// <summary>The outermost calls that have an expander. Those in their arguments get their turn in a later round.</summary>
    public IEnumerable<Site> Expansions()
    {
        var calls = Rewritable()
            .Where(reference =>
                reference is { Kind: ReferenceKind.Call, Macro.Role: Role.Expand } && IsValid(reference.Macro)
            )
            .ToList();
        HashSet<SyntaxNode> outer =
        [
            .. calls.Select(call => call.Node),
            .. Analysis
                .Catalog.Declared.Where(macro => macro.Role is Role.Expand or Role.Expander)
                .SelectMany(macro => SymbolFacts.Declarations(macro.Symbol)),
        ];
        return calls.Where(call => !outer.Overlaps(call.Node.Ancestors()) && IsSound(call)).Select(Site.Of);
    }

    /// <summary>The calls that become values, and the macros whose bodies do. All that is wrong with the rest is reported.</summary>
    public List<Site> Values(bool keepsMacros)
    {
        Report(Analysis.BadDeclarations());
        var sites = new List<Site>();
        foreach (var use in project.Compilation.SyntaxTrees.SelectMany(Analysis.RunTimeUses))
        {
            if (project.OriginOf(use.Node.SyntaxTree) == FileOrigin.Generator)
            {
                Report([MisuseDiagnostics.InGeneratedCode(use.Node.GetLocation(), use.Symbol)]);
            }
            else if (use.Kind == ReferenceKind.Unbound)
            {
                Report(ProblemFactory.ErrorsIn(project.Model(use.Node), use.Node.Span));
            }
            else if (IsSound(use) && use.IsValueCall && !ConstantPosition.Contains(use.Node))
            {
                sites.Add(Site.Of(use));
                Report(ObsoleteWarnings(use));
            }
        }

        return
        [
            .. sites,
            .. Declared(Role.Value).Where(site => Fates.Of(site.Macro, project, keepsMacros) == MacroDisposition.Baked),
        ];
    }

    IEnumerable<MacroReference> Rewritable() =>
        project
            .Files.Where(file => file.File.Origin != FileOrigin.Generator)
            .SelectMany(file => Analysis.References.In(file.Tree));

    // The compiler will not see the call.
    IEnumerable<Diagnostic> ObsoleteWarnings(MacroReference call) =>
        call.Symbol.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == nameof(ObsoleteAttribute))
            ? project
                .Model(call.Node)
                .GetDiagnostics(call.Node.Span)
                .Where(found => found.Id is "CS0612" or "CS0618" && call.Node.Span.Contains(found.Location.SourceSpan))
            : [];

    bool IsValid(Macro macro) =>
        !macro.Symbol.Locations[0].IsInSource || DeclarationRules.Check(macro, project.Compilation) is null;

    bool IsSound(MacroReference use)
    {
        var objection = Analysis.Check(use);
        Report(objection is null ? [] : [objection]);
        return objection is null && IsValid(use.Macro);
    }

    void Report(IEnumerable<Diagnostic> diagnostics)
    {
        foreach (var diagnostic in diagnostics)
        {
            problems.Add(ProblemFactory.Of(diagnostic));
        }
    }
}
