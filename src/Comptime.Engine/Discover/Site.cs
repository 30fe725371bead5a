using Comptime.Engine.Text;

namespace Comptime.Engine.Discover;

/// <summary>A reason to run a macro: a call to it, or a declaration that the build calls by itself.</summary>
/// <param name="Macro">The macro.</param>
/// <param name="Node">The call, or the declaration.</param>
/// <param name="Call">The call as it was bound, unless this is a declaration.</param>
sealed record Site(Macro Macro, SyntaxNode Node, MacroReference? Call = null)
{
    public Location Location => Call is null ? Macro.Symbol.Locations[0] : Node.GetLocation();

    /// <summary>The user's file, line and column, which stay the same from round to round.</summary>
    public Problem Place => Problem("", "");

    public static Site Of(MacroReference call) => new(call.Macro, call.Node, call);

    public static Site Of(Macro macro) => new(macro, SymbolFacts.Declarations(macro.Symbol).Last());

    public Problem Problem(string code, string message, bool isWarning = false) =>
        ProblemFactory.At(Location, code, message, isWarning);

    /// <summary>The static type of the result, with the nullability that it has at the call.</summary>
    public ITypeSymbol TypeIn(SemanticModel model) =>
        (Call is null ? null : model.GetTypeInfo(Node).Type) ?? Macro.ResultType;
}
