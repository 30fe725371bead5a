using Comptime.Engine.Discover;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Kinds;
using Comptime.Engine.Literals;
using Comptime.Engine.Rewrite;
using Comptime.Engine.Slice;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rounds;

/// <summary>
/// Runs the sites of <see cref="Phase.Inline"/>, then removes dead branches and the macros themselves.
/// </summary>
sealed class InlinePhase(ExpansionSession session, Round round)
{
    /// <summary>After a failure in an early round, compile errors would only repeat it.</summary>
    readonly bool reportsCompileErrors = !session.Log.HasErrors;

    public void Run()
    {
        var sites = FindWritableSites();
        var results = session.Evaluator.Evaluate(sites);
        ReplaceCalls(reportsCompileErrors ? results : results.FindAll(result => result.Compiles));
        RemoveMacros(sites);
    }

    List<Site> FindWritableSites()
    {
        var sites = new List<Site>();
        foreach (var site in session.FindSites(Phase.Inline))
        {
            if (CanLeaveSandbox(TypeOf(site)))
            {
                sites.Add(site);
                continue;
            }

            const string Reason = "a pointer or a ref struct other than a span cannot leave the sandbox";
            session.Log.Report(LiteralFile.Refusal(site, Reason));
        }

        return sites;
    }

    void ReplaceCalls(List<SiteResult> results)
    {
        var conditions = results
            .Where(GaveBoolean)
            .ToDictionary(result => result.Site.Node, result => result.ReadScalar() is true);
        var deadBranches = new DeadBranches(session.Project, conditions);

        // The compiler would report an error in a dead branch too, but a macro that fails there would never have run.
        var byIsDead = results.ToLookup(result => result.Compiles && deadBranches.Contains(result.Site.Node));
        session.Apply(byIsDead[false], round);
        foreach (var result in byIsDead[true])
        {
            session.Log.RecordUnreachable(result);
            var withoutValue = result with { Evaluation = result.Evaluation with { Outcome = new() } };
            MacroHandlers.For(result.Site).Apply(withoutValue, round);
        }

        deadBranches.Remove(round.Calls.Edits, session.Literals.Support, session.Hints);
    }

    void RemoveMacros(List<Site> sites)
    {
        var calls = sites.OfType<CallSite>().Select(site => site.Node);
        var removal = new MacroRemoval(session.Project, calls, session.Context.Settings.KeepsMacros);
        if (reportsCompileErrors)
        {
            ReportErrorsIn(session.Evaluator.Ordering.Unreached(removal.Removed, sites));
        }

        foreach (var code in removal.Lost)
        {
            session.Hints.NoteRemoved(code);
        }

        removal.Apply(round.Calls.Edits);
        if (removal.Exported.Count > 0 && !session.Log.HasErrors)
        {
            var forwarders = new BuiltInForwarders(session.Project, session.Literals.Support, session.Hints);
            forwarders.Apply([.. removal.Lost], round.Calls.Edits);
        }

        RecordExports(removal.Exported);
    }

    void RecordExports(IReadOnlyList<Macro> exported)
    {
        session.Literals.AssemblyAttributes.AddRange(exported.SelectMany(EntryPointSuppressions.For));
        if (new ExportedAttributes(session.Project, round.Calls.Appendix).Mark() is { } declaration)
        {
            session.Literals.Namespaces.Add(declaration);
        }

        foreach (var (key, value) in exported.SelectMany(ExportRecords.AttributesFor))
        {
            session.Literals.AssemblyAttributes.Add(
                $"[assembly: global::System.Reflection.AssemblyMetadata(\"{key}\", {ScalarLiteral.Of(value)})]"
            );
        }
    }

    // Neither a slice nor the compiler gets to see these declarations.
    void ReportErrorsIn(IEnumerable<SyntaxNode> declarations)
    {
        var errors = NodeDiagnostics.In(declarations, session.Project.Compilation, ProblemFactory.IsRefusedByCompiler);
        session.Log.Report(errors.SelectMany(inDeclaration => inDeclaration).Select(ProblemFactory.Of));
    }

    bool GaveBoolean(SiteResult result) =>
        result.Site is CallSite
        && result.Evaluation.Succeeded
        && TypeOf(result.Site).SpecialType == SpecialType.System_Boolean;

    ITypeSymbol TypeOf(Site site) => site.TypeIn(session.Project.ModelOf(site.Node));

    static bool CanLeaveSandbox(ITypeSymbol type) =>
        type.TypeKind is not (TypeKind.Pointer or TypeKind.FunctionPointer)
        && (!type.IsRefLikeType || SliceEntry.IsSpan(type));
}
