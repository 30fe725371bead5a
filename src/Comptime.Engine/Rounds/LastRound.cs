using Comptime.Engine.Discover;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Literals;
using Comptime.Engine.Rewrite;
using Comptime.Engine.Slice;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rounds;

/// <summary>Replaces the calls that are left, runs the finishing macros, and takes the macros out.</summary>
sealed class LastRound(ExpansionSession session)
{
    readonly ExpansionLog log = session.Log;
    readonly CallRewriter rewriter = new(session.Project, session.Literals);
    readonly bool keepsMacros = session.Context.Request.Settings.KeepsMacros;

    /// <summary>After an early failure, compile errors would only repeat it.</summary>
    readonly bool reportsCompileErrors = !session.Log.HasErrors;

    public void Run()
    {
        var sites = Writable(session.Sites.Values(keepsMacros));
        ReplaceCalls([
            .. session
                .Evaluator.Evaluate(sites)
                .Where(result => reportsCompileErrors || result.Value.Errors.Count == 0),
        ]);
        RemoveMacros(sites);

        var finishers = log.HasErrors ? [] : session.Sites.Declared(Role.Finish).ToList();
        log.Use(session.Evaluator.Evaluate(finishers, collected: log.Effects.Collected), (_, _) => { });
        session.Apply(rewriter);
    }

    List<Site> Writable(List<Site> sites)
    {
        var stuck = sites.FindAll(site =>
            TypeOf(site) is var type
            && (
                type.TypeKind is TypeKind.Pointer or TypeKind.FunctionPointer
                || (type.IsRefLikeType && !SliceEntry.IsSpan(type))
            )
        );
        log.Report(
            stuck.Select(site =>
                LiteralFile.Refusal(site, "a pointer or a ref struct other than a span cannot leave the sandbox")
            )
        );
        return [.. sites.Except(stuck)];
    }

    void ReplaceCalls(List<KeyValuePair<Site, Evaluation>> results)
    {
        var decisions = results
            .Where(result =>
                result.Key.Call is not null
                && result.Value.Succeeded
                && TypeOf(result.Key).SpecialType == SpecialType.System_Boolean
            )
            .ToDictionary(result => result.Key.Node, result => result.Value.Outcome.Value?.ReadScalar() is true);
        var dead = new DeadBranches(session.Project, decisions);
        log.Use(
            results.Where(result => !dead.Contains(result.Key.Node) || result.Value.Errors.Count > 0),
            rewriter.Replace
        );
        foreach (var (site, evaluation) in results.Where(result => dead.Contains(result.Key.Node)))
        {
            log.Calls.Add((site, evaluation));
            rewriter.Replace(site, evaluation with { Outcome = new() });
        }

        dead.Remove(rewriter.Edits, session.Literals.Support, session.Hints);
    }

    void RemoveMacros(List<Site> sites)
    {
        var removal = new MacroRemoval(
            session.Project,
            sites.Where(site => site.Call is not null).Select(site => site.Node),
            keepsMacros
        );
        var unreached = reportsCompileErrors ? session.Evaluator.Ordering.Unreached(removal.Removed, sites) : [];
        log.Report(
            unreached
                .SelectMany(node => ProblemFactory.ErrorsIn(session.Project.Model(node), node.Span))
                .Select(ProblemFactory.Of)
        );
        removal.Lost.ForEach(session.Hints.NoteRemoved);
        sites
            .FindAll(site => site.Call is not null && TellsOfNull(site.Macro))
            .ForEach(site => session.Hints.NoteRemovedFromMember(site.Node));
        removal.Apply(rewriter.Edits);
        foreach (var (key, value) in removal.Exported.SelectMany(ExportRecords.Record))
        {
            session.Literals.AssemblyAttributes.Add(
                $"[assembly: global::System.Reflection.AssemblyMetadata(\"{key}\", {ScalarLiteral.Of(value)})]"
            );
        }
    }

    // Attributes such as [NotNullWhen(true)] go with the call.
    static bool TellsOfNull(Macro macro) =>
        macro
            .Parameters.Append(macro.Symbol)
            .SelectMany(symbol => symbol.GetAttributes())
            .Any(attribute =>
                attribute.AttributeClass?.ContainingNamespace.Name == nameof(System.Diagnostics.CodeAnalysis)
            );

    ITypeSymbol TypeOf(Site site) => site.TypeIn(session.Project.Model(site.Node));
}
