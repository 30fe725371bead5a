using Comptime.Engine.Discover;
using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Literals;

/// <summary>
/// Binds the literals that may not compile in this project, so that their errors show at their sites.
/// </summary>
/// <remarks>
/// The sandbox runs on the newest framework, and knows nothing of the project's language version. What it can vouch
/// for all the same is not bound.
/// </remarks>
sealed class LiteralVerifier(WorkingCompilation project)
{
    readonly HashSet<string> pendingMethods = [];

    /// <summary>
    /// The sites of the pending literals, by the name of each member that holds a part of their code.
    /// </summary>
    readonly Dictionary<string, Site> sitesByMember = [];

    public bool HasPending => pendingMethods.Count > 0;

    public void AddIfInDoubt(int number, EncodedValue value, LiteralMembers members, Site site)
    {
        if (IsInDoubt(value, members))
        {
            pendingMethods.Add(LiteralMembers.MethodName(number));
            sitesByMember[LiteralMembers.MethodName(number)] = site;
            sitesByMember[LiteralMembers.CacheClassName(number)] = site;
        }
    }

    /// <summary>Binds the pending literals, which must be in the project by now, and forgets them.</summary>
    /// <param name="classPrefix">How the name of every class of literals starts.</param>
    public List<Problem> VerifyPending(string classPrefix)
    {
        var problems = new List<Problem>();
        foreach (var tree in project.Compilation.SyntaxTrees)
        {
            if (IdentifierIndex.HasAny(tree, pendingMethods))
            {
                problems.AddRange(ProblemsIn(tree, classPrefix));
            }
        }

        pendingMethods.Clear();
        sitesByMember.Clear();
        return problems;
    }

    bool IsInDoubt(EncodedValue value, LiteralMembers members)
    {
        if (Array.Exists(value.Forms, form => form.Op is ValueOpCode.Custom or ValueOpCode.Anonymous))
        {
            return true;
        }

        if (members.NamedTypes.Any(type => !project.IsFramework(type.ContainingAssembly)))
        {
            return true;
        }

        return !value.IsScalar && !TypeLookup.TargetsSandboxFramework(project.Compilation);
    }

    IEnumerable<Problem> ProblemsIn(SyntaxTree tree, string classPrefix)
    {
        var members = tree.GetRoot()
            .DescendantNodes()
            .OfType<ClassDeclarationSyntax>()
            .Where(type => type.Identifier.Text.StartsWith(classPrefix, StringComparison.Ordinal))
            .SelectMany(type => type.Members)
            .Where(member => sitesByMember.ContainsKey(NameOf(member)))
            .ToList();
        var errors = NodeDiagnostics.In(members, project.Compilation, ProblemFactory.IsRefusedByCompiler);
        foreach (var member in members)
        {
            if (errors[member].FirstOrDefault() is { } error)
            {
                var code = ProblemFactory.Quote(tree.GetText().ToString(error.Location.SourceSpan));
                var reason = $"{code} does not compile in this project ({error.Id}: {error.GetMessage(null)})";
                yield return LiteralFile.Refusal(sitesByMember[NameOf(member)], reason);
            }
        }
    }

    static string NameOf(MemberDeclarationSyntax member) =>
        member switch
        {
            MethodDeclarationSyntax method => method.Identifier.Text,
            ClassDeclarationSyntax type => type.Identifier.Text,
            _ => "",
        };
}
