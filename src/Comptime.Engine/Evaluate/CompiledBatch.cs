using Comptime.Engine.Calls;
using Comptime.Engine.Slice;

namespace Comptime.Engine.Evaluate;

/// <summary>The calls of a batch that compile, and the slice that holds them.</summary>
/// <param name="Items">The calls.</param>
/// <param name="EntryIndexes">For each call, which of the methods runs it.</param>
/// <param name="Image">The slice, before any guard is woven into it.</param>
/// <param name="Methods">The methods of the calls' entries, and then that of each literal writer's.</param>
/// <param name="Reflection">How much of the project the slice holds, which may be more than was asked for.</param>
/// <param name="Libraries">The assemblies that the entries use.</param>
/// <param name="NeedsGuard">Whether an entry reaches a call that is not pure.</param>
sealed record CompiledBatch(
    List<WorkItem> Items,
    List<int> EntryIndexes,
    AssemblyImage Image,
    List<string> Methods,
    ReflectionScope Reflection,
    HashSet<string> Libraries,
    bool NeedsGuard
)
{
    public bool UsesReflection => Reflection != ReflectionScope.Named;
}
