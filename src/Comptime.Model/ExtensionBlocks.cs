namespace Comptime.Model;

/// <summary>Each member of an extension block is also a static method of the class around it, and can be called as one.</summary>
static class ExtensionBlocks
{
    /// <summary>The class or struct that holds a member, looking through an extension block.</summary>
    public static INamedTypeSymbol OwnerOf(ISymbol member) =>
        member.ContainingType.IsExtension ? member.ContainingType.ContainingType : member.ContainingType;

    /// <returns>The method or property of a block that a static method stands for, or null.</returns>
    public static ISymbol? MemberBehind(IMethodSymbol method) =>
        method is { IsStatic: true, ContainingType: { IsStatic: true, MightContainExtensionMethods: true } owner }
            ? owner
                .GetTypeMembers()
                .Where(block => block.IsExtension)
                .SelectMany(block => block.GetMembers(method.Name))
                .OfType<IMethodSymbol>()
                .Where(member =>
                    SymbolEqualityComparer.Default.Equals(
                        member.AssociatedExtensionImplementation?.OriginalDefinition,
                        method
                    )
                )
                .Select(member => member.AssociatedSymbol ?? member)
                .FirstOrDefault()
            : null;

    /// <summary>The names by which source can call a member.</summary>
    public static IEnumerable<string> NamesOf(ISymbol member) =>
        member is IPropertySymbol { ContainingType.IsExtension: true, GetMethod: { } getter }
            ? [member.Name, getter.Name]
            : [member.Name];
}
