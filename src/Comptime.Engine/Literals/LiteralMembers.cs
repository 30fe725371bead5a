namespace Comptime.Engine.Literals;

/// <summary>
/// A value as members of a class: a method that gives it, and for a read-only value, a class that caches it.
/// </summary>
/// <param name="Declarations">The text of the members.</param>
/// <param name="Access">The code that gives the value, without its class: <c>V1()</c> or <c>P1</c>.</param>
/// <param name="NamedTypes">The types that the members name.</param>
/// <param name="PrivateMemberOwners">The types whose private members they use.</param>
sealed record LiteralMembers(
    string Declarations,
    string Access,
    IReadOnlyCollection<INamedTypeSymbol> NamedTypes,
    IReadOnlyCollection<INamedTypeSymbol> PrivateMemberOwners
)
{
    public static string MethodName(int number) => $"V{number}";

    public static string PropertyName(int number) => $"P{number}";

    public static string CacheClassName(int number) => $"S{number}";
}
