using Comptime.Engine.Discover;
using Comptime.Engine.Slice;

namespace Comptime.Engine.Kinds;

/// <summary>The handler of a kind that the build calls by itself, once for each declaration.</summary>
/// <param name="kind">The kind.</param>
/// <param name="runsIn">The phase in which it runs.</param>
abstract class DeclarationHandler(MacroKind kind, Phase runsIn) : MacroHandler
{
    public override MacroKind Kind => kind;

    public override IEnumerable<Site> FindSites(Phase phase, SiteFinder finder) =>
        phase == runsIn ? finder.Declarations(kind) : [];

    public override SliceEntry CreateEntry(Site site, EntryContext context) =>
        DeclarationEntry.Calling(site, context.Project);
}
