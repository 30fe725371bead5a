namespace Comptime.Engine.Discover;

/// <summary>A call to a macro, or the reading of a macro property.</summary>
/// <param name="Reference">The call as it was bound.</param>
sealed record CallSite(MacroReference Reference) : Site(Reference.Macro, Reference.Node)
{
    public override Location Location => Node.GetLocation();

    public override string Description => Node.ToString();

    /// <summary>The type with the type arguments and the nullability that it has at this call.</summary>
    public override ITypeSymbol TypeIn(SemanticModel model) => model.GetTypeInfo(Node).Type ?? Macro.ResultType;
}
