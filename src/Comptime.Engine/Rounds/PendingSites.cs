using Comptime.Engine.Discover;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Kinds;

namespace Comptime.Engine.Rounds;

/// <summary>The sites of the early phases that have neither been applied nor failed, at the start of a round.</summary>
sealed class PendingSites
{
    readonly ExpansionSession session;

    public PendingSites(ExpansionSession session)
    {
        this.session = session;
        var failed = session.Log.Failures.Select(result => result.Site.Position).ToHashSet();
        Declarations = session
            .FindSites(Phase.Declare)
            .FindAll(site => !session.Sources.Has(site) && !failed.Contains(site.Position));
        Attachments = session.FindSites(Phase.Attach).FindAll(site => !session.AttachLog.Has(site));
        var splices = session.Context.IsForEditor ? SplicesThatMacrosNeed() : session.FindSites(Phase.Splice);
        Splices = splices.FindAll(site => !failed.Contains(site.Position));
    }

    public List<Site> Declarations { get; }

    public List<Site> Attachments { get; }

    /// <summary>
    /// Code that holds one of these does not compile yet, so a macro that needs such code has to wait.
    /// </summary>
    public List<Site> Splices { get; }

    /// <summary>The <see cref="Splices"/> whose results are code, and not values.</summary>
    public List<Site> CodeSplices => Splices.FindAll(site => MacroHandlers.For(site).WritesCode);

    /// <summary>Those of some sites that need not wait.</summary>
    public List<Site> ReadyAmong(List<Site> sites) => sites.FindAll(session.Evaluator.Ordering.FreeOf(Splices));

    /// <summary>Evaluates some sites, and with them the later calls that share their static state.</summary>
    public List<SiteResult> Evaluate(IReadOnlyList<Site> sites) => session.Evaluator.Evaluate(sites, LaterCalls());

    /// <summary>The calls in the code of the macros that declare something, and in their attributes.</summary>
    List<Site> SplicesThatMacrosNeed()
    {
        var splices = session.PeekSites(Phase.Splice);
        if (splices.Count == 0)
        {
            return [];
        }

        var needed = splices.FindAll(IsArgumentOfUse);

        // The uses of one macro with one constructor all run the same code.
        var uses = Attachments
            .OfType<AttachSite>()
            .DistinctBy(use => use.Use.Attribute.AttributeConstructor + use.Macro.Name);
        var toVisit = new Queue<Site>([.. Declarations, .. uses, .. session.PeekSites(Phase.SetUpSandbox), .. needed]);
        while (toVisit.TryDequeue(out var site))
        {
            foreach (var splice in session.Evaluator.Ordering.BlockersOf(site, [.. splices.Except(needed)]))
            {
                needed.Add(splice);
                toVisit.Enqueue(splice);
            }
        }

        return splices.FindAll(needed.Contains);
    }

    bool IsArgumentOfUse(Site call) =>
        session.Project.Analysis.AttachedUses.In(call.Node.SyntaxTree).Any(use => use.Node.Contains(call.Node));

    /// <summary>The value calls that could run now, though their turn is yet to come.</summary>
    /// <remarks>This is an iterator, so they are looked for only if the evaluator asks.</remarks>
    IEnumerable<Site> LaterCalls()
    {
        if (session.Context.IsForEditor)
        {
            yield break;
        }

        var ordering = session.Evaluator.Ordering;
        var splices = session.PeekSites(Phase.Splice);
        var isFree = ordering.FreeOf(splices);
        foreach (var site in splices.Concat(session.PeekSites(Phase.Inline)))
        {
            if (!MacroHandlers.For(site).WritesCode && isFree(site) && !ordering.Reflects(site))
            {
                yield return site;
            }
        }
    }
}
