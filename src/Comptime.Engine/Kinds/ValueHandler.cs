using Comptime.Engine.Discover;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Slice;

namespace Comptime.Engine.Kinds;

/// <summary>
/// <c>[Comptime]</c>: each call becomes its result, and so does the body of a macro that a library shows.
/// </summary>
sealed class ValueHandler : MacroHandler
{
    public override MacroKind Kind => MacroKinds.Value;

    public override IEnumerable<Site> FindSites(Phase phase, SiteFinder finder) =>
        phase switch
        {
            Phase.Splice => finder.ConstantCalls(),
            Phase.Inline => finder.ValueCalls().Concat<Site>(finder.BakedDeclarations()),
            _ => [],
        };

    public override SliceEntry CreateEntry(Site site, EntryContext context)
    {
        if (site is CallSite call)
        {
            return CallEntry.Of(call, context.Project, context.Graph);
        }

        return DeclarationEntry.Calling(site, context.Project);
    }

    public override Problem? Apply(SiteResult result, Round round)
    {
        var (site, evaluation) = result;
        if (site is CallSite && ConstantPosition.RequiresConstant(site.Node))
        {
            round.Hints.NoteRemoved(site.Node);
            round.Calls.ReplaceWithConstant(site, evaluation);
            return null;
        }

        if (site is CallSite && HasNullabilityAttributes(site.Macro))
        {
            round.Hints.NoteRemovedFromMember(site.Node);
        }

        round.Calls.Replace(site, evaluation);
        return null;
    }

    // What an attribute such as [NotNullWhen(true)] told the compiler goes with the call.
    static bool HasNullabilityAttributes(Macro macro) =>
        macro
            .Parameters.Append(macro.Symbol)
            .SelectMany(symbol => symbol.GetAttributes())
            .Any(attribute =>
                attribute.AttributeClass?.ContainingNamespace.Name == nameof(System.Diagnostics.CodeAnalysis)
            );
}
