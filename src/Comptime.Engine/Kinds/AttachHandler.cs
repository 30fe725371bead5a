using Comptime.Engine.Discover;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Rewrite.Attach;
using Comptime.Engine.Slice;

namespace Comptime.Engine.Kinds;

/// <summary><c>[ComptimeAttach]</c>: runs for each use of its attribute, and writes code for the target.</summary>
sealed class AttachHandler : MacroHandler
{
    public override MacroKind Kind => MacroKinds.Attached;

    public override bool WritesCode => true;

    public override IEnumerable<Site> FindSites(Phase phase, SiteFinder finder) =>
        phase == Phase.Attach ? finder.AttachedUses() : [];

    public override SliceEntry CreateEntry(Site site, EntryContext context) =>
        AttachEntry.Of((AttachSite)site, context.Project, context.Graph);

    public override Problem? Apply(SiteResult result, Round round)
    {
        var site = (AttachSite)result.Site;
        var uniqueSuffix = round.Marks.StableSuffix(site, site.Identity);

        // The round gets them all at the end, since a literal that cannot be written refuses the whole use.
        var writes = new List<DeclarationWrite>();
        foreach (var (symbol, action, text) in result.Evaluation.WrittenCode)
        {
            var code = round.Marks.FillIn(text, result, uniqueSuffix);
            writes.Add(new DeclarationWrite(site, DeclarationWrite.Receiver(symbol, action), action, code));
        }

        round.DeclarationWrites.AddRange(writes);
        return null;
    }
}
