using Comptime.Engine.Discover;

namespace Comptime.Engine.Kinds;

/// <summary>The list of handlers, one for each kind of macro.</summary>
static class MacroHandlers
{
    public static IReadOnlyList<MacroHandler> All { get; } =
    [
        new ValueHandler(),
        new ExpanderHandler(),
        new SourceHandler(),
        new ConstantHandler(),
        new AttachHandler(),
        new FinisherHandler(),
        new LiteralWriterHandler(),
    ];

    public static MacroHandler For(Site site) => All.First(handler => handler.Kind == site.Macro.Kind);

    /// <summary>The sites of every kind that run in a phase.</summary>
    public static List<Site> FindSites(Phase phase, SiteFinder finder) =>
        [.. All.SelectMany(handler => handler.FindSites(phase, finder))];
}
