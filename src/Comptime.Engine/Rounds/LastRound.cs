using Comptime.Engine.Discover;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Literals;
using Comptime.Engine.Rewrite;
using Comptime.Engine.Slice;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rounds;

/// <summary>Replaces the calls that are left, runs the finishing macros, and takes the macros out.</summary>
sealed class LastRound(Workshop shop)
{
    readonly Ledger ledger = shop.Ledger;
    readonly CallRewriter rewriter = new(shop.Draft, shop.Literals);
    readonly bool keepsMacros = shop.Host.Request.Settings.KeepsMacros;

    /// <summary>After an early failure, compile errors would only repeat it.</summary>
    readonly bool reportsCompileErrors = !shop.Ledger.HasErrors;

    public void Run()
    {
        var sites = Writable(shop.Sites.Values(keepsMacros));
        ReplaceCalls([.. shop.Evaluator.Evaluate(sites).Where(result => reportsCompileErrors || result.Value.Errors.Count == 0)]);
        RemoveMacros(sites);

        var finishers = ledger.HasErrors ? [] : shop.Sites.Declared(Role.Finish).ToList();
        ledger.Use(shop.Evaluator.Evaluate(finishers, collected: ledger.Effects.Collected), (_, _) => { });
        shop.Apply(rewriter);
    }

    List<Site> Writable(List<Site> sites)
    {
        var stuck = sites.FindAll(site =>
            TypeOf(site) is var type && (type.TypeKind is TypeKind.Pointer or TypeKind.FunctionPointer || (type.IsRefLikeType && !Entry.IsSpan(type)))
        );
        ledger.Report(stuck.Select(site => LiteralFile.Refusal(site, "a pointer or a ref struct other than a span cannot leave the sandbox")));
        return [.. sites.Except(stuck)];
    }

    void ReplaceCalls(List<KeyValuePair<Site, Evaluation>> results)
    {
        var decisions = results
            .Where(result => result.Key.Call is not null && result.Value.Succeeded && TypeOf(result.Key).SpecialType == SpecialType.System_Boolean)
            .ToDictionary(result => result.Key.Node, result => result.Value.Outcome.Value?.ReadScalar() is true);
        var dead = new DeadBranches(shop.Draft, decisions);
        ledger.Use(results.Where(result => !dead.Holds(result.Key.Node) || result.Value.Errors.Count > 0), rewriter.Replace);
        foreach (var (site, evaluation) in results.Where(result => dead.Holds(result.Key.Node)))
        {
            ledger.Calls.Add((site, evaluation));
            rewriter.Replace(site, evaluation with { Outcome = new() });
        }

        dead.Remove(rewriter.Edits, shop.Literals.Support, shop.Leftovers);
    }

    void RemoveMacros(List<Site> sites)
    {
        var removal = new Removal(shop.Draft, sites.Where(site => site.Call is not null).Select(site => site.Node), keepsMacros);
        var unreached = reportsCompileErrors ? shop.Evaluator.Readiness.Unreached(removal.Removed, sites) : [];
        ledger.Report(unreached.SelectMany(node => Problems.ErrorsIn(shop.Draft.Model(node), node.Span)).Select(Problems.Of));
        removal.Lost.ForEach(shop.Leftovers.Lose);
        sites.FindAll(site => site.Call is not null && TellsOfNull(site.Macro)).ForEach(site => shop.Leftovers.LoseFromMember(site.Node));
        removal.Apply(rewriter.Edits);
        foreach (var (key, value) in removal.Exported.SelectMany(Exports.Record))
        {
            shop.Literals.AssemblyAttributes.Add($"[assembly: global::System.Reflection.AssemblyMetadata(\"{key}\", {ScalarLiteral.Of(value)})]");
        }
    }

    // Attributes such as [NotNullWhen(true)] go with the call.
    static bool TellsOfNull(Macro macro) =>
        macro
            .Parameters.Append(macro.Symbol)
            .SelectMany(symbol => symbol.GetAttributes())
            .Any(attribute => attribute.AttributeClass?.ContainingNamespace.Name == nameof(System.Diagnostics.CodeAnalysis));

    ITypeSymbol TypeOf(Site site) => site.TypeIn(shop.Draft.Model(site.Node));
}
