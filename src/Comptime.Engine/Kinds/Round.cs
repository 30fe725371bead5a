using Comptime.Engine.Literals;
using Comptime.Engine.Load;
using Comptime.Engine.Rewrite;
using Comptime.Engine.Rewrite.Attach;

namespace Comptime.Engine.Kinds;

/// <summary>What a handler may change when it applies a result. Edits reach the project when the round ends.</summary>
sealed class Round
{
    /// <param name="number">How many rounds came before. It keeps the names that expanders make up apart.</param>
    /// <param name="project">The project.</param>
    /// <param name="literals">The build's literals.</param>
    /// <param name="sources">The files that macros have written.</param>
    /// <param name="hints">What removed code was using.</param>
    public Round(
        int number,
        WorkingCompilation project,
        LiteralFile literals,
        WrittenSources sources,
        SuppressionHints hints
    )
    {
        Project = project;
        Sources = sources;
        Hints = hints;
        Calls = new(project, literals);
        Marks = new(project, literals, Calls.Appendix);
        Expansions = new(project, literals, Calls.Edits, Marks, number);
    }

    public WorkingCompilation Project { get; }

    /// <summary>Adds files to the project.</summary>
    public WrittenSources Sources { get; }

    /// <summary>Puts values in the place of calls.</summary>
    public CallRewriter Calls { get; }

    /// <summary>Puts names and literals into the code that macros write.</summary>
    public MarkFiller Marks { get; }

    /// <summary>Puts code in the place of calls.</summary>
    public ExpansionRewriter Expansions { get; }

    /// <summary>What attached macros write. It reaches the project when the round ends.</summary>
    public List<DeclarationWrite> DeclarationWrites { get; } = [];

    /// <summary>Is told of code that goes, so that what it used does not get warnings for being unused.</summary>
    public SuppressionHints Hints { get; }
}
