using Comptime.Engine.Discover;
using Comptime.Engine.Literals;
using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite;

/// <summary>The files that source macros and constant macros add to the project.</summary>
sealed class WrittenSources(WorkingCompilation project, LiteralFile literals)
{
    readonly OrderedDictionary<string, Site> authors = [];

    public int Count => authors.Count;

    public bool Has(Site site) => authors.ContainsKey(PathOf(site));

    public void Add(Site site, string text)
    {
        var path = PathOf(site);
        authors[path] = site;
        project.Put(path, text, FileOrigin.Macro);
    }

    /// <summary>Reports, at its macro, each file that does not parse or, if <paramref name="binds"/>, does not compile.</summary>
    public IEnumerable<Problem> Verify(bool binds) =>
        from file in authors
        let tree = project.TreeAt(file.Key)
        from error in (
            binds
                ? ProblemFactory.ErrorsIn(project.Compilation.GetSemanticModel(tree), new(0, tree.Length))
                : tree.GetDiagnostics().Where(found => found.Severity == DiagnosticSeverity.Error)
        ).Take(3)
        let line = tree.GetText().Lines.GetLineFromPosition(error.Location.SourceSpan.Start)
        select file.Value.Problem(
            DiagnosticCodes.BadExpansion,
            $"'{file.Value.Macro.Symbol.Name}' wrote {ProblemFactory.Quote(line.ToString())} on line {line.LineNumber + 1}, which is not valid. "
                + $"{error.Id}: {error.GetMessage(null)}. Mend the code that it returns."
        );

    /// <summary>The error for macros that all wait for a name which nothing has written.</summary>
    public static Problem Cycle(Site site, Diagnostic error, IReadOnlyList<Site> waiting)
    {
        var name = error.Location.SourceTree!.GetText().ToString(error.Location.SourceSpan);
        var exact = waiting.Where(other => other.Macro.Argument == name).ToList();
        var writers = (exact.Count > 0 ? exact : waiting).Select(writer => writer.Macro.Symbol.Name).ToList();
        var self = site.Macro.Symbol.Name;
        return site.Problem(
            DiagnosticCodes.BadExpansion,
            $"'{self}' needs '{name}', which nothing has declared. If that is in the output of '{string.Join("' or '", writers)}', "
                + $"there is a cycle: {string.Join(" -> ", [self, name, .. writers.Except([self]), self])}. "
                + "A macro cannot use its own output: declare what it needs in ordinary code."
        );
    }

    string PathOf(Site site) =>
        Path.Join(
            Path.GetDirectoryName(literals.Path),
            "written",
            $"{site.Macro.Symbol.Name}.{ContentHash.Of(site.Macro.Symbol.ToDisplayString())[..8]}.cs"
        );
}
