using Comptime.Engine.Discover;
using Comptime.Engine.Literals;
using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite;

/// <summary>The files that source macros and constant macros add to the project.</summary>
sealed class WrittenSources(WorkingCompilation project, LiteralFile literals)
{
    /// <summary>The folder, in a build's output, for all files that macros write.</summary>
    public const string FolderName = "written";

    const int MaxErrorsPerFile = 3;

    readonly OrderedDictionary<string, Site> sitesByPath = [];

    public int Count => sitesByPath.Count;

    /// <summary>Whether a site has written its file.</summary>
    public bool Has(Site site) => sitesByPath.ContainsKey(PathOf(site));

    /// <summary>The site that wrote a file, or null if none did.</summary>
    public Site? SiteAt(string path) => sitesByPath.GetValueOrDefault(path);

    public void Add(Site site, string text)
    {
        var path = PathOf(site);
        sitesByPath[path] = site;
        project.AddOrReplace(path, text, FileOrigin.Macro);
    }

    /// <summary>Reports the first errors of each file, at the macro that wrote it.</summary>
    /// <param name="binds">Whether the files must compile, and not only parse.</param>
    public IEnumerable<Problem> Verify(bool binds)
    {
        foreach (var (path, site) in sitesByPath)
        {
            var tree = project.TreeAt(path);
            var errors = binds ? CompileErrorsIn(tree) : ProblemFactory.SyntaxErrorsIn(tree);
            foreach (var error in errors.Take(MaxErrorsPerFile))
            {
                yield return InvalidLine(site, tree, error);
            }
        }
    }

    /// <summary>The error for a macro that waits for a name which nothing has written.</summary>
    /// <param name="site">The macro.</param>
    /// <param name="error">The compiler's error at that name.</param>
    /// <param name="waiting">All the macros that wait. Any of them might have written the name.</param>
    public static Problem Cycle(Site site, Diagnostic error, IReadOnlyList<Site> waiting)
    {
        var macro = site.Macro.Symbol.Name;
        var missingName = error.Location.SourceTree!.GetText().ToString(error.Location.SourceSpan);
        var writers = PossibleWritersOf(missingName, waiting).Select(writer => writer.Macro.Symbol.Name).ToList();
        var cycle = string.Join(" -> ", [macro, missingName, .. writers.Except([macro]), macro]);
        var message =
            $"'{macro}' needs '{missingName}', which nothing has declared. "
            + $"If that is in the output of '{string.Join("' or '", writers)}', there is a cycle: {cycle}. "
            + "A macro cannot use its own output: declare what it needs in ordinary code.";
        return site.Problem(DiagnosticCodes.BadExpansion, message);
    }

    // The attribute of a constant macro says what it declares. A source macro may declare anything.
    static IReadOnlyList<Site> PossibleWritersOf(string name, IReadOnlyList<Site> sites)
    {
        var declaringIt = sites.Where(site => site.Macro.Argument == name).ToList();
        return declaringIt.Count > 0 ? declaringIt : sites;
    }

    IEnumerable<Diagnostic> CompileErrorsIn(SyntaxTree tree) =>
        ProblemFactory.ErrorsIn(project.Compilation.GetSemanticModel(tree), new TextSpan(0, tree.Length));

    static Problem InvalidLine(Site site, SyntaxTree tree, Diagnostic error)
    {
        var line = tree.GetText().Lines.GetLineFromPosition(error.Location.SourceSpan.Start);
        var message =
            $"'{site.Macro.Symbol.Name}' wrote {ProblemFactory.Quote(line.ToString())} on line {line.LineNumber + 1}, "
            + $"which is not valid. {ProblemFactory.ReasonOf(error)} Fix the code that it returns.";
        return site.Problem(DiagnosticCodes.BadExpansion, message);
    }

    /// <summary>The path of a site's file. The hash tells macros of one name apart.</summary>
    public string PathOf(Site site)
    {
        var macro = site.Macro.Symbol;
        var folder = Path.GetDirectoryName(literals.Path)!;
        var identity = macro.ToDisplayString();
        if (SymbolFacts.ContainingTypes(macro).Any(type => type.IsFileLocal))
        {
            // Only their files tell such types apart. A relative path is the same in every checkout.
            identity += " " + Path.GetRelativePath(folder, site.Node.SyntaxTree.FilePath).Replace('\\', '/');
        }

        var hash = ContentHash.Of(identity)[..8];
        return Path.Join(folder, FolderName, $"{macro.Name}.{hash}.cs");
    }
}
