using Comptime.Engine.Describe;
using Comptime.Engine.Discover;
using Comptime.Engine.Load;

namespace Comptime.Engine.Slice;

/// <summary>The entry for a use of an attribute that has an attached macro.</summary>
/// <remarks>
/// It has no code, since the sandbox makes the attribute from the model. So the target is no part of the slice, and
/// all uses that need the same types share one entry.
/// </remarks>
static class AttachEntry
{
    public static SliceEntry Of(AttachSite site, WorkingCompilation project, DependencyGraph graph)
    {
        var macro = site.Macro;
        var attribute = new AttributeNode(site.Use.Attribute);
        var classes = AttributeClasses.For(attribute.Attribute);
        var typeNames = classes.Made.Concat(classes.Mentioned).Select(ReflectionNames.Qualified);
        var name = $"{macro.Owner}.{macro.Name} {classes.Made.Count} {string.Join(' ', typeNames)}";
        var dependencies = graph.OfSharedEntry(name, () =>
            DependencyScanner.ScanAttachedMacro(project, site.Node, macro.Symbol, classes)
        );

        var inheritanceDepth = TypeHierarchy
            .SelfAndBases(attribute.Attribute.AttributeClass)
            .Count(type => TypeHierarchy.DerivesFrom(type, macro.Owner));
        return new(site, site.Identity, [dependencies], Body: null)
        {
            SharedName = name,
            Payload = new JobPayload.Attach(macro.Name, inheritanceDepth),
            ModelRoots = [DeclarationNode.Of(site.Use.Target), attribute],
        };
    }
}
