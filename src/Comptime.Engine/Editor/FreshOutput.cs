using Comptime.Engine.Discover;
using Comptime.Engine.Rewrite.Attach;
using Comptime.Engine.Rounds;
using Comptime.Engine.Text;

namespace Comptime.Engine.Editor;

/// <summary>What the macros wrote in this run, and which of them failed to.</summary>
sealed class FreshOutput
{
    readonly ExpansionSession session;
    readonly LiteralStandIns standIns;
    readonly Dictionary<ISymbol, string> stemsByType = new(SymbolEqualityComparer.Default);

    /// <param name="session">A session whose early rounds have ended.</param>
    public FreshOutput(ExpansionSession session)
    {
        this.session = session;
        standIns = new(session.Project.Compilation, session.Literals);
        foreach (var (site, evaluation) in session.Log.Results.Where(result => IsAuthor(result.Site)))
        {
            var author = AuthorOf(site);
            if (!evaluation.Succeeded || !IsWritten(site))
            {
                Failed[author.Id] = author;
                continue;
            }

            Succeeded[author.Id] = author;
            if (site is DeclarationSite)
            {
                var tree = SourceOf(site);
                Files.Add(new(Path.GetFileName(tree.FilePath), [PartOf(author.Id, ReadableLayout.Of(tree))]));
            }
        }

        Files.AddRange(session.AttachedCode.Declarations.Files.Select(Split));
    }

    public OrderedDictionary<string, Author> Succeeded { get; } = [];

    /// <summary>Those for which an error has been reported.</summary>
    public OrderedDictionary<string, Author> Failed { get; } = [];

    public List<ShownFile> Files { get; } = [];

    /// <summary>The macros and uses that are in the project and had no turn, say because they are not valid.</summary>
    public List<(Author Author, Site Site)> FindSkipped()
    {
        var analysis = session.Project.Analysis;
        IEnumerable<Site> sites =
        [
            .. analysis.Catalog.Declared.Where(WritesOwnFile).Select(macro => new DeclarationSite(macro)),
            .. analysis.AttachedUses.All().Select(use => new AttachSite(use)),
        ];
        return
        [
            .. sites
                .Select(site => (Author: AuthorOf(site), Site: site))
                .Where(found => !Succeeded.ContainsKey(found.Author.Id) && !Failed.ContainsKey(found.Author.Id)),
        ];
    }

    public static bool WritesOwnFile(Macro macro) =>
        macro.Kind == MacroKinds.Source || macro.Kind == MacroKinds.Constant;

    static bool IsAuthor(Site site) => site is AttachSite || WritesOwnFile(site.Macro);

    bool IsWritten(Site site)
    {
        if (site is AttachSite use)
        {
            return !session.AttachedCode.IncompleteUses.Contains(use.Identity);
        }

        return !ProblemFactory.SyntaxErrorsIn(SourceOf(site)).Any();
    }

    // The calls to macros in it stay as they were written, like those in the user's files.
    SyntaxTree SourceOf(Site site) => session.Project.OriginalOf(session.Project.TreeAt(session.Sources.PathOf(site)));

    Author AuthorOf(Site site)
    {
        var macroPlace = MarkedPlace.Of(site.Macro);
        if (site is not AttachSite { Use: var use } attached)
        {
            var stem = Path.GetFileNameWithoutExtension(session.Sources.PathOf(site));
            return new(stem, stem, macroPlace, macroPlace);
        }

        var attribute = use.Node.Name.GetLastToken().ValueText;
        var place = new MarkedPlace(use.Node.SyntaxTree.FilePath, HiddenAuthors.NameAt(use.Node), attribute);
        return new(attached.Identity, StemFor(use.Target), place, macroPlace);
    }

    string StemFor(ISymbol target)
    {
        var type = SymbolFacts.SelfOrContainingType(target);
        if (type is null)
        {
            return target.Name;
        }

        if (!stemsByType.TryGetValue(type, out var stem))
        {
            stem = Path.GetFileName(session.AttachedCode.Declarations.PathStemOf(type));
            stemsByType[type] = stem;
        }

        return stem;
    }

    ShownFile Split(WrittenFile file)
    {
        var parts = new List<ShownPart>();
        var end = 0;
        foreach (var (span, write) in file.Spans.OrderBy(part => part.Span.Start).ThenBy(part => -part.Span.Length))
        {
            // An accessor goes with the property around it.
            if (span.Start >= end)
            {
                parts.Add(new(Author: "", file.Text[end..span.Start]));
                parts.Add(PartOf(write.Site.Identity, file.Text[span.Start..span.End]));
                end = span.End;
            }
        }

        parts.Add(new(Author: "", file.Text[end..]));
        return new(Path.GetFileName(file.Path), [.. parts]);
    }

    ShownPart PartOf(string author, string code) => new(author, standIns.ReplaceIn(code));
}
