namespace Comptime.Engine.Discover;

/// <summary>A use of an attribute that has an attached macro.</summary>
/// <param name="Use">The attribute as it was bound.</param>
sealed record AttachSite(AttachedUse Use) : Site(Use.Macro, Use.Node)
{
    /// <summary>Tells this use from all others, and stays the same in every round and every build.</summary>
    public string Identity { get; } = IdentityOf(Use);

    public override Location Location => Node.GetLocation();

    public override string Description => $"[{Node}] on {Use.Target.Name}";

    static string IdentityOf(AttachedUse use)
    {
        var sameAttributes = use
            .Target.GetAttributes()
            .Where(other => SymbolEqualityComparer.Default.Equals(other.AttributeClass, use.Attribute.AttributeClass));
        var earlierCount = sameAttributes.TakeWhile(other => other != use.Attribute).Count();
        var macro = $"{use.Macro.Owner}.{use.Macro.Name}";
        return $"{use.Attribute.AttributeClass} {macro} {earlierCount} {DeclarationName.Of(use.Target)}";
    }
}
