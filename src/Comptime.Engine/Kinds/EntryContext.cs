using Comptime.Engine.Load;
using Comptime.Engine.Rewrite;
using Comptime.Engine.Slice;

namespace Comptime.Engine.Kinds;

/// <summary>What a handler may look at to make an entry.</summary>
/// <param name="Project">The project as it now stands.</param>
/// <param name="Graph">Which of its code needs which.</param>
/// <param name="Effects">What the macros so far have asked of the build.</param>
sealed record EntryContext(WorkingCompilation Project, DependencyGraph Graph, BuildEffects Effects);
