using Comptime.Engine.Calls;
using Comptime.Engine.Load;
using Comptime.Engine.Slice;

namespace Comptime.Engine.Evaluate;

/// <summary>Finds the present state of the parts of the project that reflection saw or ran.</summary>
sealed class ProjectUseProbe(WorkingCompilation project, DependencyGraph graph, EvaluationContext context)
{
    readonly Dictionary<(string Type, string Member), ReachableCode> reachByMember = [];
    string? declarationsState;

    /// <summary>Says what is no longer as an outcome found it, or gives null.</summary>
    public string? FindChange(JobOutcome outcome)
    {
        var changed = Array.Find(outcome.ProjectUses, use => StateOf(use) != use.State);
        return changed?.Kind switch
        {
            null => null,
            ProjectUseKind.Declarations => "the declarations or resources that reflection can see changed",
            _ => $"{changed.Type}.{changed.Member}, which it reaches through reflection, changed",
        };
    }

    /// <summary>What an outcome from a slice with all declarations depends on, beyond its key.</summary>
    public ProjectUse[] Describe(WorkItem item, JobOutcome outcome)
    {
        var ordered = outcome
            .ProjectUses.Where(use => use.Kind == ProjectUseKind.Member && IsBeyondKey(item, use))
            .OrderBy(use => $"{use.Type}.{use.Member}", StringComparer.Ordinal);
        var uses = ordered.Prepend(new ProjectUse(ProjectUseKind.Declarations));
        return [.. uses.Select(use => use with { State = StateOf(use) })];
    }

    /// <summary>Whether a library looked for more than a slice without all declarations is sure to show.</summary>
    public bool LookedBeyond(WorkItem item, JobOutcome outcome) =>
        outcome.ProjectUses.Any(use => IsBeyondKey(item, use));

    /// <summary>Whether a use is of something other than the units that a call's key covers.</summary>
    public bool IsBeyondKey(WorkItem item, ProjectUse use) =>
        use.Kind switch
        {
            ProjectUseKind.StaticMembers => MembersListedBy(use).Except(item.Reach.Units).Any(),
            ProjectUseKind.Member => UnitsOf(use).Except(item.Reach.Units).Any(),
            _ => true,
        };

    /// <summary>The static state that an outcome reached only through reflection.</summary>
    public IEnumerable<SyntaxNode> UnnamedState(JobOutcome outcome) =>
        outcome
            .ProjectUses.Where(use => use is { Kind: ProjectUseKind.Member, Member: not ".cctor" })
            .SelectMany(use => ReachOf(use).Units)
            .Where(unit => SliceUnits.IsStaticState(unit) && graph.IsStateful(unit));

    string StateOf(ProjectUse use)
    {
        if (use.Kind == ProjectUseKind.Declarations)
        {
            return declarationsState ??= HashDeclarations();
        }

        return ReachOf(use).Digest;
    }

    // Libraries count, since declarations take their bases, attributes and constants from them.
    string HashDeclarations()
    {
        var resources = context.Resources.Select(resource =>
            $"{resource.Name} {resource.Culture} {InputProbe.ContentState(resource.Path)}"
        );
        var libraries = context.Libraries.PackageAndProjectFiles.Select(path => path + Disk.StampOf(path));
        return ContentHash.Of([DeclarationDigest.Of(project), .. resources, .. libraries]);
    }

    ReachableCode ReachOf(ProjectUse use)
    {
        if (!reachByMember.TryGetValue((use.Type, use.Member), out var reach))
        {
            var root = new UnitDependencies();
            root.Needs.UnionWith(UnitsOf(use));
            reach = graph.From([root]);
            reachByMember[(use.Type, use.Member)] = reach;
        }

        return reach;
    }

    IEnumerable<SyntaxNode> UnitsOf(ProjectUse use) =>
        TypesNamed(use.Type).SelectMany(type => UnitsOf(type, use.Member));

    static IEnumerable<SyntaxNode> UnitsOf(INamedTypeSymbol type, string name)
    {
        if (name == ".cctor")
        {
            return SliceUnits.MembersOf(type).Where(SliceUnits.IsStaticState);
        }

        // The compiler moves the members of extension blocks into the class around them.
        var extensionMembers = type.GetTypeMembers()
            .Where(block => block.IsExtension)
            .SelectMany(block => block.GetMembers());
        var declarations = type.GetMembers()
            .Concat(extensionMembers)
            .Where(member => member.MetadataName == name)
            .Select(member => (member as IFieldSymbol)?.AssociatedSymbol ?? member)
            .SelectMany(SymbolFacts.Declarations)
            .ToList();
        if (declarations.Count > 0)
        {
            return declarations.Select(SliceUnits.Around);
        }

        // The compiler wrote the member. A constructor runs only initializers, which belong to the type's header.
        var header = SymbolFacts.Declarations(type).Select(SliceUnits.Around);
        return name == ".ctor" ? header : header.Concat(SliceUnits.MembersOf(type));
    }

    IEnumerable<INamedTypeSymbol> TypesNamed(string metadataName)
    {
        if (project.Compilation.Assembly.GetTypeByMetadataName(metadataName) is { } type)
        {
            return [type];
        }

        // The name of a file-local type has a prefix, so each type that it could stand for counts.
        var name = CompilerNames.WithoutArity(metadataName.Split('+')[^1]);
        bool Fits(string candidate) => name.EndsWith(candidate, StringComparison.Ordinal);
        return project.Compilation.GetSymbolsWithName(Fits, SymbolFilter.Type).OfType<INamedTypeSymbol>();
    }

    IEnumerable<SyntaxNode> MembersListedBy(ProjectUse use)
    {
        var members = TypesNamed(use.Type).SelectMany(SliceUnits.MembersOf);
        return use.Member switch
        {
            "Type.GetProperty" or "Type.GetProperties" => members.OfType<BasePropertyDeclarationSyntax>(),
            "Type.GetField" or "Type.GetFields" => members.Where(member =>
                member is BaseFieldDeclarationSyntax || SliceUnits.IsStaticState(member)
            ),
            _ => members,
        };
    }
}
