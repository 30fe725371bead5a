using System.Diagnostics;
using Comptime.Engine.Discover;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Slice;

namespace Comptime.Engine.Kinds;

/// <summary>
/// <c>[ComptimeLiteral]</c>: the sandbox calls it for each value of its type in another macro's result.
/// </summary>
sealed class LiteralWriterHandler() : DeclarationHandler(MacroKinds.LiteralWriter, Phase.SetUpSandbox)
{
    public override SliceEntry CreateEntry(Site site, EntryContext context) =>
        DeclarationEntry.AsDelegate(site, context.Project);

    public override Problem? Apply(SiteResult result, Round round) =>
        throw new UnreachableException("The result of a literal writer's entry stays in the sandbox.");
}
