namespace Comptime.Engine;

/// <summary>What <see cref="MacroTransformer"/> made of a file.</summary>
public sealed class TransformResult
{
    internal TransformResult(string text, IEnumerable<Problem> problems)
    {
        Text = text;
        Diagnostics = [.. problems.Select(problem => new TransformDiagnostic(problem))];
    }

    /// <summary>Whether there was no error.</summary>
    public bool Succeeded => Diagnostics.All(diagnostic => diagnostic.IsWarning);

    /// <summary>One file that compiles without Comptime. It is empty after an error.</summary>
    public string Text { get; }

    /// <summary>The errors and warnings.</summary>
    public IReadOnlyList<TransformDiagnostic> Diagnostics { get; }
}

/// <summary>An error or a warning at a place in the source.</summary>
public sealed class TransformDiagnostic
{
    readonly Problem problem;

    internal TransformDiagnostic(Problem problem) => this.problem = problem;

    /// <summary>Comptime's code, such as <c>CT0008</c>, or the compiler's.</summary>
    public string Code => problem.Code;

    /// <summary>The cause and the way out.</summary>
    public string Message => problem.Message;

    /// <summary>The full path of the file.</summary>
    public string File => problem.File;

    /// <summary>The line, from 1, or 0 for the whole file.</summary>
    public int Line => problem.Line;

    /// <summary>The column, from 1, or 0 for the whole file.</summary>
    public int Column => problem.Column;

    internal bool IsWarning => problem.IsWarning;

    /// <summary>The diagnostic as MSBuild would print it.</summary>
    public override string ToString() => problem.ToString();
}
