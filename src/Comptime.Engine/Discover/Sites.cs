using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Discover;

/// <summary>Finds what there is to run in a draft, and reports what cannot be.</summary>
sealed class Sites(Draft draft, ICollection<Problem> problems)
{
    Survey Survey => draft.Survey;

    /// <summary>The project's valid macros of some roles.</summary>
    public IEnumerable<Site> Declared(params Role[] roles) =>
        Survey.Catalog.Declared.Where(macro => roles.Contains(macro.Role) && IsValid(macro)).Select(Site.Of);

    /// <summary>Calls that the parser took for patterns.</summary>
    public IEnumerable<Mention> Patterns() => Rewritable().Where(mention => mention.Kind == MentionKind.Pattern);

    /// <summary>Calls without whose value the code around them does not compile, so those inside macros count too.</summary>
    public IEnumerable<Site> Constants() =>
        Rewritable().Where(mention => mention.IsValueCall && ConstantPosition.Holds(mention.Node) && IsSound(mention)).Select(Site.Of);

    /// <summary>The outermost calls that have an expander. Those in their arguments get their turn in a later round.</summary>
    public IEnumerable<Site> Expansions()
    {
        var calls = Rewritable().Where(mention => mention is { Kind: MentionKind.Call, Macro.Role: Role.Expand } && IsValid(mention.Macro)).ToList();
        HashSet<SyntaxNode> outer =
        [
            .. calls.Select(call => call.Node),
            .. Survey
                .Catalog.Declared.Where(macro => macro.Role is Role.Expand or Role.Expander)
                .SelectMany(macro => Symbols.Declarations(macro.Symbol)),
        ];
        return calls.Where(call => !outer.Overlaps(call.Node.Ancestors()) && IsSound(call)).Select(Site.Of);
    }

    /// <summary>The calls that become values, and the macros whose bodies do. All that is wrong with the rest is reported.</summary>
    public List<Site> Values(bool keepsMacros)
    {
        Report(Survey.BadDeclarations());
        var sites = new List<Site>();
        foreach (var use in draft.Compilation.SyntaxTrees.SelectMany(Survey.RunTimeUses))
        {
            if (draft.OriginOf(use.Node.SyntaxTree) == Origin.Generator)
            {
                Report([Misuse.InGeneratedCode(use.Node.GetLocation(), use.Symbol)]);
            }
            else if (use.Kind == MentionKind.Unbound)
            {
                Report(Problems.ErrorsIn(draft.Model(use.Node), use.Node.Span));
            }
            else if (IsSound(use) && use.IsValueCall && !ConstantPosition.Holds(use.Node))
            {
                sites.Add(Site.Of(use));
                Report(ObsoleteWarnings(use));
            }
        }

        return [.. sites, .. Declared(Role.Value).Where(site => Fates.Of(site.Macro, draft, keepsMacros) == Fate.Baked)];
    }

    IEnumerable<Mention> Rewritable() =>
        draft.Files.Where(file => file.File.Origin != Origin.Generator).SelectMany(file => Survey.Mentions.In(file.Tree));

    // The compiler will not see the call.
    IEnumerable<Diagnostic> ObsoleteWarnings(Mention call) =>
        call.Symbol.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == nameof(ObsoleteAttribute))
            ? draft
                .Model(call.Node)
                .GetDiagnostics(call.Node.Span)
                .Where(found => found.Id is "CS0612" or "CS0618" && call.Node.Span.Contains(found.Location.SourceSpan))
            : [];

    bool IsValid(Macro macro) => !macro.Symbol.Locations[0].IsInSource || DeclarationRules.Check(macro, draft.Compilation) is null;

    bool IsSound(Mention use)
    {
        var objection = Survey.Check(use);
        Report(objection is null ? [] : [objection]);
        return objection is null && IsValid(use.Macro);
    }

    void Report(IEnumerable<Diagnostic> diagnostics)
    {
        foreach (var diagnostic in diagnostics)
        {
            problems.Add(Problems.Of(diagnostic));
        }
    }
}
