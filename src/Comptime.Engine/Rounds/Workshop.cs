using Comptime.Engine.Discover;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Literals;
using Comptime.Engine.Load;
using Comptime.Engine.Rewrite;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rounds;

/// <summary>Takes a draft through discovery, evaluation and rewriting, as often as it needs, and holds what those rounds share.</summary>
sealed class Workshop(Draft draft, Host host)
{
    public Draft Draft => draft;

    public Host Host => host;

    public Ledger Ledger { get; } = new();

    public Evaluator Evaluator { get; } = new(draft, host);

    public LiteralFile Literals { get; } = new(draft, host.Request);

    public Leftovers Leftovers { get; } = new(draft);

    public Sites Sites => new(draft, Ledger.Problems);

    public Expanded Run()
    {
        var syntax = draft.Compilation.SyntaxTrees.SelectMany(tree => tree.GetDiagnostics());
        Ledger.Report(syntax.Where(found => found.Severity == DiagnosticSeverity.Error).Select(Problems.Of));
        Ledger.Report(host.Objection is { } objection ? [objection] : []);
        if (!Ledger.HasErrors)
        {
            new EarlyRounds(this).Run();
            new LastRound(this).Run();
        }

        var files = Ledger.HasErrors ? [] : Ledger.Effects.WriteFiles();
        Evaluator.Cache.Close(prunes: !Ledger.HasErrors);
        return new(draft, Ledger.Problems, Ledger.Calls, Literals.Resources, files, Leftovers.Names);
    }

    /// <summary>Ends a round: puts its edits and its literals into the draft.</summary>
    public void Apply(CallRewriter rewriter)
    {
        rewriter.PinArgumentTexts();
        draft.Apply(rewriter.Edits);
        Ledger.Report(Literals.Commit());
    }
}
