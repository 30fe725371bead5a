using Comptime.Engine.Discover;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Literals;
using Comptime.Engine.Slice;

namespace Comptime.Engine.Kinds;

/// <summary>
/// All that the engine does differently for one kind of macro: how its sites are found, what their entry is, and how a
/// result is applied. A handler has no state, and is listed in <see cref="MacroHandlers"/>.
/// </summary>
abstract class MacroHandler
{
    /// <summary>The kind that it handles.</summary>
    public abstract MacroKind Kind { get; }

    /// <summary>
    /// Whether its results are code. Such code may hold more macros, and others may need it, so these sites run before
    /// the others of their phase. They also get a last try when all that is left waits for something else.
    /// </summary>
    public virtual bool WritesCode => false;

    /// <summary>The sites to run in a phase. For most handlers, every phase but one has none.</summary>
    public abstract IEnumerable<Site> FindSites(Phase phase, SiteFinder finder);

    /// <summary>The code that runs a site in the sandbox.</summary>
    public abstract SliceEntry CreateEntry(Site site, EntryContext context);

    /// <summary>Acts on the result of a macro that has succeeded, whether it ran or came from the cache.</summary>
    /// <returns>What is wrong with the result, or null. An error fails the build, and a warning does not.</returns>
    /// <exception cref="LiteralException">The result cannot be written as C#.</exception>
    public abstract Problem? Apply(SiteResult result, Round round);

    /// <summary>
    /// The names of the types to which a result adds members. Macros that use those types run after it.
    /// </summary>
    public virtual IEnumerable<string> TypesExtendedBy(SiteResult result) => [];
}
