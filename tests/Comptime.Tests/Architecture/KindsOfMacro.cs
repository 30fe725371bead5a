using Comptime.Engine.Kinds;
using Comptime.Engine.Load;
using Comptime.Model;
using Mono.Cecil;

namespace Comptime.Tests.Architecture;

/// <summary>The public attributes, the table of markers and the list of handlers agree.</summary>
[TestClass]
public class KindsOfMacro
{
    [TestMethod]
    public void EachAttributeHasARowInTheTableOfMarkers()
    {
        using var api = ModuleDefinition.ReadModule(Installation.ApiPath);
        var attributes = api.Types.Where(type => type.IsPublic && type.BaseType?.Name == nameof(Attribute));
        Lines.AssertEqual(
            attributes.Select(type => type.Name).Order(),
            MacroKinds.Marked.Select(kind => kind.Marker + nameof(Attribute)).Order()
        );
    }

    [TestMethod]
    public void EachMarkerHasOneHandler() =>
        Lines.AssertEqual(
            MacroKinds.Marked.Select(kind => kind.Marker!).Order(),
            MacroHandlers.All.Select(handler => handler.Kind.Marker!).Order()
        );
}
