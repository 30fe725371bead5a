using Comptime.Engine.Describe;
using Comptime.Engine.Discover;
using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Slice;

/// <summary>The entry for a use of an attribute that has an attached macro.</summary>
/// <remarks>
/// All uses of one attribute share it, since it only names types. The sandbox reads the arguments from the model.
/// </remarks>
static class AttachEntry
{
    public static SliceEntry Of(AttachSite site, WorkingCompilation project, DependencyGraph graph)
    {
        var (macro, _, target, attribute) = site.Use;
        var type = attribute.AttributeClass!;
        var name = $"{DeclarationName.Of(type.OriginalDefinition)} {type} {macro.Symbol}";

        UnitDependencies Scan() =>
            DependencyScanner.ScanSymbols(project, site.Node, [type, macro.Symbol, .. type.GetMembers()]);

        string WriteBody()
        {
            var types = $"typeof({TypeText.Of(type)}), typeof({TypeText.Of(macro.Symbol.ContainingType)})";
            return SliceEntry.Return($"new global::System.Type[] {{ {types} }}");
        }

        return new(site, site.Identity, [graph.OfSharedEntry(name, Scan)], WriteBody)
        {
            SharedName = name,
            Payload = new JobPayload.Attach(macro.Symbol.Name),
            ModelRoots = [DeclarationNode.Of(target), new AttributeNode(attribute)],
        };
    }
}
