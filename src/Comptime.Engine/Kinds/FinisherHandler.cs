using Comptime.Engine.Discover;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Slice;

namespace Comptime.Engine.Kinds;

/// <summary><c>[ComptimeFinish]</c>: runs after all calls, and may read what they collected.</summary>
sealed class FinisherHandler() : DeclarationHandler(MacroKinds.Finisher, Phase.Finish)
{
    public override SliceEntry CreateEntry(Site site, EntryContext context) =>
        base.CreateEntry(site, context) with
        {
            Payload = new JobPayload.Finish(context.Effects.Collected),
        };

    // It has no result. Its warnings and the files that it writes are effects, which every macro may have.
    public override Problem? Apply(SiteResult result, Round round) => null;
}
