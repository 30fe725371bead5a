using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Editor;

/// <summary>Finds the last good output of the macros and uses that gave none in this run.</summary>
sealed class OlderCode
{
    readonly OrderedDictionary<string, Author> missing = [];
    readonly FreshOutput fresh;

    /// <param name="project">The project after this run.</param>
    /// <param name="fresh">What this run wrote.</param>
    /// <param name="history">What the runs before it wrote.</param>
    public OlderCode(WorkingCompilation project, FreshOutput fresh, EditorHistory history)
    {
        this.fresh = fresh;
        History = history;
        foreach (var (id, author) in fresh.Failed)
        {
            missing[id] = author;
        }

        AddSkipped();
        AddHidden(new HiddenAuthors(project));
        AddThoseInMissingOutput();
    }

    public EditorHistory History { get; }

    /// <summary>The failures that the run itself has not reported.</summary>
    public HashSet<Problem> Problems { get; } = [];

    /// <summary>The authors that failed, and have given output here before.</summary>
    public IEnumerable<Author> Remembered => History.Authors.Where(author => missing.ContainsKey(author.Id));

    /// <summary>The authors that failed, and have never given output here.</summary>
    public IEnumerable<Author> Unknown =>
        missing.Values.ExceptBy(History.Authors.Select(author => author.Id), author => author.Id);

    public bool IsNeeded => missing.Count > 0;

    /// <summary>What the <see cref="Remembered"/> authors wrote.</summary>
    public List<ShownFile> Files()
    {
        HashSet<string> ids = [.. missing.Keys];
        return [.. History.Files.Where(file => file.HasPartBy(ids)).Select(file => file.WithOnly(ids))];
    }

    void AddSkipped()
    {
        // This search binds every attribute again, so a save after which all goes well does without it.
        if (missing.Count == 0 && History.Authors.Length > 0 && !History.Authors.Any(IsAbsent))
        {
            return;
        }

        foreach (var (author, site) in fresh.FindSkipped())
        {
            Add(author, site.Location, "cannot run until the errors in its code or its attribute are fixed");
        }
    }

    void AddHidden(HiddenAuthors hidden)
    {
        foreach (var author in History.Authors.Where(IsAbsent))
        {
            if (hidden.FindCause(author) is { } cause)
            {
                Add(author, cause, "cannot run until the error here is fixed");
            }
        }
    }

    // Authors are listed round by round, so each comes after the one whose output holds it.
    void AddThoseInMissingOutput()
    {
        foreach (var author in History.Authors.Where(IsAbsent))
        {
            var fileName = Path.GetFileName(author.Place.File);
            if (Array.Exists(History.Files, file => file.Name == fileName && HasMissingPart(file)))
            {
                missing[author.Id] = author;
            }
        }
    }

    bool IsAbsent(Author author) => !fresh.Succeeded.ContainsKey(author.Id) && !missing.ContainsKey(author.Id);

    bool HasMissingPart(ShownFile file) => Array.Exists(file.Parts, part => missing.ContainsKey(part.Author));

    void Add(Author author, Location location, string reason)
    {
        missing[author.Id] = author;
        var name = author.IsUse ? $"[{author.Place.Attribute}]" : $"'{author.Place.Name}'";
        Problems.Add(ProblemFactory.At(location, DiagnosticCodes.Warned, $"{name} {reason}."));
    }
}
