namespace Comptime.Analyzers;

/// <summary>What the macros reported when they last ran for the editor, placed in the files as they are now.</summary>
sealed class MacroProblems
{
    /// <summary>The diagnostics that only running a macro can find.</summary>
    public static readonly ImmutableArray<DiagnosticDescriptor> Descriptors =
    [
        MisuseDiagnostics.Describe("CT0004", "A macro threw an exception"),
        MisuseDiagnostics.Describe("CT0005", "A value cannot be written as C#"),
        MisuseDiagnostics.Describe("CT0006", "A macro did not finish"),
        MisuseDiagnostics.Describe("CT0007", "A macro was denied access"),
        MisuseDiagnostics.Describe("CT0008", "A macro's input is missing or not valid"),
        MisuseDiagnostics.Describe("CT0009", "A macro reported an error"),
        MisuseDiagnostics.Describe("CT0010", "A macro reported a warning", DiagnosticSeverity.Warning),
        MisuseDiagnostics.Describe("CT0011", "A limit was passed"),
        MisuseDiagnostics.Describe("CT0012", "Written code is not valid"),
        MisuseDiagnostics.Describe("CT0014", "Comptime's engine failed"),
        MisuseDiagnostics.Describe("CT0018", "A snapshot is missing or differs"),
    ];

    static readonly StringComparer PathComparer =
        Path.DirectorySeparatorChar == '\\' ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;

    readonly ILookup<string, EditorProblem> problemsByFile;
    readonly ImmutableArray<DiagnosticDescriptor> supported;

    /// <param name="compilation">The editor's view.</param>
    /// <param name="supported">The codes to show. Others are the compiler's, which the editor finds itself.</param>
    public MacroProblems(Compilation compilation, ImmutableArray<DiagnosticDescriptor> supported)
    {
        this.supported = supported;
        problemsByFile = compilation
            .SyntaxTrees.Where(tree => tree.FilePath.EndsWith(EditorProblems.FileName, StringComparison.Ordinal))
            .SelectMany(tree => EditorProblems.Read(tree.GetText()))
            .Distinct()
            .ToLookup(problem => problem.File, PathComparer);
    }

    /// <param name="tree">A file of the user's.</param>
    /// <param name="misuses">What the analyzer has found there itself, which is not repeated.</param>
    public IEnumerable<Diagnostic> In(SyntaxTree tree, List<Diagnostic> misuses)
    {
        foreach (var problem in problemsByFile[tree.FilePath])
        {
            var descriptor = supported.FirstOrDefault(known => known.Id == problem.Code);
            if (descriptor is null || LineAnchor.PositionOf(problem, tree.GetText()) is not { } position)
            {
                continue;
            }

            var place = tree.GetRoot().FindToken(position).GetLocation();
            if (!misuses.Exists(misuse => misuse.Id == problem.Code && LineOf(misuse.Location) == LineOf(place)))
            {
                var severity = problem.IsWarning ? DiagnosticSeverity.Warning : DiagnosticSeverity.Error;
                yield return Diagnostic.Create(descriptor, place, severity, [], properties: null, problem.Message);
            }
        }
    }

    static int LineOf(Location place) => place.GetLineSpan().StartLinePosition.Line;
}
