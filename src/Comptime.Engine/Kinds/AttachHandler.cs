using Comptime.Engine.Describe;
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
        var (site, evaluation) = result;
        foreach (var (node, action, text) in evaluation.Outcome.Model.Writes)
        {
            if (action is not (ModelAction.Error or ModelAction.Warn))
            {
                var declaration = ((DeclarationNode)evaluation.ModelNodes[node]).Symbol;
                var code = text.Replace(ExpanderCall.UniqueMark, "_" + evaluation.Key[..8]);
                round.DeclarationWrites.Add(new DeclarationWrite((AttachSite)site, declaration, action, code));
            }
        }

        return null;
    }
}
