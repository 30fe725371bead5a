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
        Ledger.Report(SyntaxErrors());
        Ledger.Report(host.Objection is { } objection ? [objection] : []);
        using var cache = Evaluator.Cache;
        if (!Ledger.HasErrors)
        {
            new EarlyRounds(this).Run();
            new LastRound(this).Run();
        }

        var files = Ledger.HasErrors ? [] : Ledger.Effects.WriteFiles();
        if (!Ledger.HasErrors)
        {
            cache.Prune();
        }

        return new(draft, Ledger.Problems, Ledger.Calls, Literals.Resources, files, Leftovers.Names);
    }

    /// <summary>Ends a round: puts its edits and its literals into the draft.</summary>
    public void Apply(CallRewriter rewriter)
    {
        rewriter.PinArgumentTexts();
        draft.Apply(rewriter.Edits);
        Ledger.Report(Literals.Commit());
    }

    /// <returns>Whether there was an edit to apply.</returns>
    public bool ApplyAny(CallRewriter rewriter)
    {
        var isChanged = rewriter.Edits.Spans.Any();
        if (isChanged)
        {
            Apply(rewriter);
        }

        return isChanged;
    }

    /// <summary>Puts calls that the parser took for patterns behind <c>checked</c>, where it reads an expression.</summary>
    /// <returns>Whether there were any.</returns>
    public bool RespellPatterns()
    {
        var rewriter = new CallRewriter(draft, Literals);
        Sites.Patterns().ToList().ForEach(pattern => rewriter.Edits.Replace(pattern.Node, $"checked({pattern.Node})"));
        return ApplyAny(rewriter);
    }

    // 'case M.Bits() + 1:' parses only once it is respelled.
    List<Problem> SyntaxErrors()
    {
        List<Problem> errors;
        do
        {
            var found = draft.Compilation.SyntaxTrees.SelectMany(tree => tree.GetDiagnostics());
            errors = [.. found.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error).Select(Problems.Of)];
        } while (errors.Count > 0 && RespellPatterns());

        return errors;
    }
}
