using Comptime.Engine.Text;

namespace Comptime.Engine.Literals;

/// <summary>
/// A key that is the same for a type as the compiler sees it and as the sandbox did, though only the compiler knows
/// tuple names and nullability.
/// </summary>
static class TypeIdentity
{
    public static string Of(TypeName type) =>
        Combine(type.Name + string.Join(' ', type.Members), type.Rank, type.Arguments.Select(Of));

    public static string Of(ITypeSymbol type)
    {
        if (type is IArrayTypeSymbol array)
        {
            return Combine(name: "", array.Rank, [Of(array.ElementType)]);
        }

        if (type.IsAnonymousType)
        {
            var members = type.GetMembers().OfType<IPropertySymbol>().ToList();
            var names = string.Join(' ', members.Select(member => member.Name));
            return Combine(names, rank: 0, members.Select(member => Of(member.Type)));
        }

        if (type is INamedTypeSymbol named)
        {
            return Combine(TypeText.MetadataName(named), rank: 0, AllTypeArguments(named).Select(Of));
        }

        // At run time, 'dynamic' is 'object'.
        return Combine(typeof(object).FullName!, rank: 0, []);
    }

    /// <summary>
    /// The type arguments as reflection lists them: first those of the types around it, then its own.
    /// </summary>
    public static IEnumerable<ITypeSymbol> AllTypeArguments(INamedTypeSymbol type) =>
        SymbolFacts.ContainingTypes(type).Reverse().Append(type).SelectMany(level => level.TypeArguments);

    static string Combine(string name, int rank, IEnumerable<string> parts) =>
        $"{name} {rank}({string.Join(", ", parts)})";
}
