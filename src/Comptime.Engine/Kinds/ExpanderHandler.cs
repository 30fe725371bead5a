using Comptime.Engine.Discover;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Slice;

namespace Comptime.Engine.Kinds;

/// <summary><c>[ComptimeExpand]</c>: each call becomes the code that its expander returns.</summary>
sealed class ExpanderHandler : MacroHandler
{
    public override MacroKind Kind => MacroKinds.Expandable;

    public override bool WritesCode => true;

    public override IEnumerable<Site> FindSites(Phase phase, SiteFinder finder) =>
        phase == Phase.Splice ? finder.ExpandableCalls() : [];

    public override SliceEntry CreateEntry(Site site, EntryContext context) =>
        ExpansionEntry.Of((CallSite)site, context.Project);

    public override Problem? Apply(SiteResult result, Round round)
    {
        round.Hints.NoteRemovedFromMember(result.Site.Node);
        return round.Expansions.Replace(result.Site, result.Evaluation);
    }
}
