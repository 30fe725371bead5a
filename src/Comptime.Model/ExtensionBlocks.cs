namespace Comptime.Model;

/// <summary>
/// Each member of an extension block is also a static method of the class around it, and can be called as one.
/// </summary>
static class ExtensionBlocks
{
    /// <summary>The class or struct that holds a member, looking through an extension block.</summary>
    public static INamedTypeSymbol OwnerOf(ISymbol member)
    {
        var type = member.ContainingType;
        return type.IsExtension ? type.ContainingType : type;
    }

    /// <returns>The method or property of a block that a static method stands for, or null.</returns>
    public static ISymbol? MemberBehind(IMethodSymbol method)
    {
        if (!method.IsStatic || method.ContainingType is not { IsStatic: true, MightContainExtensionMethods: true })
        {
            return null;
        }

        var blocks = method.ContainingType.GetTypeMembers().Where(type => type.IsExtension);
        var namesakes = blocks.SelectMany(block => block.GetMembers(method.Name)).OfType<IMethodSymbol>();
        foreach (var member in namesakes)
        {
            var staticForm = member.AssociatedExtensionImplementation?.OriginalDefinition;
            if (SymbolEqualityComparer.Default.Equals(staticForm, method))
            {
                // An accessor stands for its property.
                return member.AssociatedSymbol ?? member;
            }
        }

        return null;
    }

    /// <summary>The names by which source can call a member: <c>Size</c> in a block is also <c>get_Size</c>.</summary>
    public static IEnumerable<string> NamesOf(ISymbol member)
    {
        if (member is IPropertySymbol { ContainingType.IsExtension: true, GetMethod: { } getter })
        {
            return [member.Name, getter.Name];
        }

        return [member.Name];
    }
}
