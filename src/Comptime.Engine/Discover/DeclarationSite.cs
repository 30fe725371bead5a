namespace Comptime.Engine.Discover;

/// <summary>The declaration of a macro that the build calls by itself, such as a source macro.</summary>
/// <remarks>Of a partial member, the node is the half with the body.</remarks>
sealed record DeclarationSite(Macro Macro) : Site(Macro, SymbolFacts.Declarations(Macro.Symbol).Last())
{
    public override Location Location => Macro.Symbol.Locations[0];

    public override string Description => Macro.Symbol.Name;
}
