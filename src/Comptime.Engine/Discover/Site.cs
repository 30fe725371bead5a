using Comptime.Engine.Text;

namespace Comptime.Engine.Discover;

/// <summary>
/// A place in the project that is a reason to run a macro. Each way to ask for that is a derived record.
/// </summary>
/// <param name="Macro">The macro to run.</param>
/// <param name="Node">The code at that place. The macro's entry is put in its scope.</param>
abstract record Site(Macro Macro, SyntaxNode Node)
{
    /// <summary>Where its errors and warnings are reported.</summary>
    public abstract Location Location { get; }

    /// <summary>What <c>comptime explain</c> calls it.</summary>
    public abstract string Description { get; }

    /// <summary>The user's file, line and column, which stay the same from round to round.</summary>
    public SourcePosition Position => SourcePosition.Of(Location);

    /// <summary>The static type of the result.</summary>
    public virtual ITypeSymbol TypeIn(SemanticModel model) => Macro.ResultType;

    public Problem Problem(string code, string message, bool isWarning = false) =>
        ProblemFactory.At(Location, code, message, isWarning);
}
