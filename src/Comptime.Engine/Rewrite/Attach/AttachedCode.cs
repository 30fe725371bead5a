using Comptime.Engine.Discover;
using Comptime.Engine.Literals;
using Comptime.Engine.Load;

namespace Comptime.Engine.Rewrite.Attach;

/// <summary>Puts what attached macros wrote into the project, and checks that it compiles.</summary>
sealed class AttachedCode
{
    readonly WorkingCompilation project;
    readonly CodeParser parser;
    readonly WrittenDeclarations declarations;
    readonly WrittenBodies bodies;
    readonly WriteRules rules = new();
    readonly UnwrittenCode unwritten;

    public AttachedCode(WorkingCompilation project, LiteralFile literals, SuppressionHints hints)
    {
        this.project = project;
        unwritten = new(project);
        parser = new(project.ParseOptions);
        declarations = new(project, literals, parser);
        bodies = new(project, hints);
    }

    public WrittenDeclarations Declarations => declarations;

    /// <summary>The identities of the uses that wrote something which was left out.</summary>
    public HashSet<string> IncompleteUses { get; } = [];

    /// <param name="writes">All that the macros of one round wrote, in the source order of their attributes.</param>
    /// <param name="changesBodies">False to leave the bodies that exist as they are.</param>
    /// <returns>What could not be written.</returns>
    public List<Problem> Write(IReadOnlyList<DeclarationWrite> writes, bool changesBodies)
    {
        var refusals = rules.Check(writes);
        refusals.AddRange(SyntaxErrorsIn(Except(writes, refusals)));
        var byIsDeclared = WithoutRefusedUses(writes, refusals).ToLookup(WrittenDeclarations.Handles);

        bodies.NoteFinished(writes);

        // A wrapper may go around a partial member that has only just got its body.
        declarations.Write([.. byIsDeclared[true]]);
        var problems = refusals.ConvertAll(refusal => refusal.Problem);
        if (changesBodies)
        {
            problems.AddRange(bodies.Write([.. byIsDeclared[false]]));
        }

        return problems;
    }

    /// <summary>Reports the written code that does not compile, once the early rounds have ended.</summary>
    /// <param name="failed">The sites whose macros have failed.</param>
    public List<Problem> Verify(IEnumerable<Site> failed)
    {
        foreach (var site in failed)
        {
            unwritten.Add(site);
        }

        var binder = new FileBinder(project);

        // Even for no files, the binder would compare the whole project with the last build's.
        if (declarations.Files.Count == 0)
        {
            return bodies.Verify(unwritten, binder);
        }

        var inFiles = new WrittenCodeVerifier(project, unwritten).Verify(declarations, binder);
        return [.. inFiles, .. bodies.Verify(unwritten, binder)];
    }

    /// <summary>
    /// Moves a problem in a written file to the user's attribute that it stems from. A failed build writes no files.
    /// </summary>
    public Problem AtUsersLine(Problem problem)
    {
        while (!problem.IsWarning && declarations.FileAt(problem.File) is { } file)
        {
            var lines = SourceText.From(file.Text).Lines;
            var line = lines[Math.Clamp(problem.Line - 1, 0, lines.Count - 1)];
            if (file.WriteAt(line.Start) is not { } write)
            {
                break;
            }

            var (path, number, column) = write.Site.Position;
            problem = problem with { File = path, Line = number, Column = column };
        }

        return problem;
    }

    static List<DeclarationWrite> Except(IReadOnlyList<DeclarationWrite> writes, List<WriteError> refusals)
    {
        var refused = refusals.Select(refusal => refusal.Write).ToHashSet(ReferenceEqualityComparer.Instance);
        return [.. writes.Where(write => !refused.Contains(write))];
    }

    List<WriteError> SyntaxErrorsIn(List<DeclarationWrite> writes)
    {
        var faults = writes.AsParallel().AsOrdered().Select(write => parser.Parse(write).Fault).ToList();
        var refusals = new List<WriteError>();
        foreach (var (write, fault) in writes.Zip(faults))
        {
            if (fault is not null)
            {
                refusals.Add(new(write, write.Invalid(fault.Quote, fault.Reason)));
            }
        }

        return refusals;
    }

    List<DeclarationWrite> WithoutRefusedUses(IReadOnlyList<DeclarationWrite> writes, List<WriteError> refusals)
    {
        var refusedUses = refusals.Select(refusal => refusal.Write.Site.Identity).ToHashSet();
        var byIsRefused = writes.ToLookup(write => refusedUses.Contains(write.Site.Identity));
        var incompleteMembers = new HashSet<PartialMember>();
        foreach (var write in byIsRefused[true])
        {
            unwritten.Add(write);
            if (PartialMember.Of(write.Declaration) is { } member)
            {
                incompleteMembers.Add(member);
            }
        }

        // Another use may have written the second accessor of such a member, or a wrapper for it.
        bool IsForIncompleteMember(DeclarationWrite write) =>
            incompleteMembers.Count > 0
            && PartialMember.Of(write.Declaration) is { } member
            && incompleteMembers.Contains(member);

        IncompleteUses.UnionWith(refusedUses);
        IncompleteUses.UnionWith(byIsRefused[false].Where(IsForIncompleteMember).Select(write => write.Site.Identity));
        return [.. byIsRefused[false].Where(write => !IsForIncompleteMember(write))];
    }
}
