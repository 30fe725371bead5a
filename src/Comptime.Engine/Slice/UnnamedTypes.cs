using Comptime.Engine.Load;

namespace Comptime.Engine.Slice;

/// <summary>Finds types of the project that a slice may need, though no code in it names them.</summary>
sealed class UnnamedTypes(WorkingCompilation project, DependencyGraph graph, CancellationToken cancellation)
{
    /// <summary>The units of the project's attribute classes, and all that they need.</summary>
    public List<SyntaxNode> Attributes()
    {
        var types = project.Compilation.GetSymbolsWithName(_ => true, SymbolFilter.Type, cancellation);
        return UnitsFor(types.OfType<INamedTypeSymbol>().Where(IsAttribute));
    }

    /// <summary>The units of types such as <c>IsExternalInit</c>, and all that they need.</summary>
    /// <remarks>A project for an older framework declares those itself, and only the compiler uses them.</remarks>
    public List<SyntaxNode> Polyfills()
    {
        var system = project.Compilation.Assembly.GlobalNamespace.GetMembers("System").OfType<INamespaceSymbol>();
        return UnitsFor(system.SelectMany(TypesIn).Where(IsPolyfill));
    }

    static bool IsAttribute(INamedTypeSymbol type) =>
        TypeHierarchy.SelfAndBases(type).Any(inherited => inherited.Name == nameof(Attribute));

    static bool IsPolyfill(INamedTypeSymbol type) =>
        !type.IsFileLocal
        && (type.ContainingNamespace.Name is "CompilerServices" or "CodeAnalysis" || type.Name is "Index" or "Range");

    static IEnumerable<INamedTypeSymbol> TypesIn(INamespaceSymbol space) =>
        space.GetNamespaceMembers().SelectMany(TypesIn).Concat(space.GetTypeMembers());

    List<SyntaxNode> UnitsFor(IEnumerable<INamedTypeSymbol> types)
    {
        var symbols = types.SelectMany(type => type.GetMembers().Append(type));
        var units = symbols.SelectMany(SymbolFacts.Declarations).Select(SliceUnits.Around);
        return graph.From([.. units.Select(graph.Of)]).Units;
    }
}
