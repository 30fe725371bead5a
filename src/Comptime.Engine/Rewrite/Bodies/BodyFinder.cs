using Comptime.Engine.Load;

namespace Comptime.Engine.Rewrite.Bodies;

/// <summary>Finds bodies in the project as it is when this object is made.</summary>
sealed class BodyFinder(WorkingCompilation project)
{
    readonly CSharpCompilation compilation = project.Compilation;
    readonly Dictionary<string, SyntaxTree> treesByPath = project.Compilation.SyntaxTrees.ToDictionary(tree =>
        tree.FilePath
    );

    /// <summary>Only the keys count: they give both the member for a number and the number for a member.</summary>
    readonly Dictionary<SyntaxTree, OrderedDictionary<SyntaxNode, bool>> membersByTree = [];
    readonly Dictionary<SyntaxTree, SemanticModel> models = [];

    /// <param name="declaration">A symbol, which may be from an earlier state of the project.</param>
    /// <returns>Null if it is nothing that could have a body.</returns>
    public BodyAddress? AddressOf(ISymbol declaration)
    {
        if (declaration is not IMethodSymbol method || OwnerOf(method) is not { } owner)
        {
            return null;
        }

        var address = AddressOf(owner);
        if (method.IsPartialDefinition && Find(address).Method.PartialImplementationPart is { } implementation)
        {
            return AddressOf(OwnerOf(implementation)!);
        }

        return address;
    }

    public MemberBody Find(BodyAddress address)
    {
        var tree = treesByPath[address.Path];
        var owner = address.Member < 0 ? tree.GetRoot() : MembersOf(tree).GetAt(address.Member).Key;
        if (address.Depth > 0)
        {
            owner = LocalFunctions(owner, address.Name, address.Depth)[address.Index];
        }
        else if (owner is BasePropertyDeclarationSyntax { AccessorList: { } list })
        {
            owner = list.Accessors[address.Index];
        }

        if (!models.TryGetValue(tree, out var model))
        {
            model = compilation.GetSemanticModel(tree);
            models[tree] = model;
        }

        return new MemberBody(owner, model);
    }

    BodyAddress AddressOf(SyntaxNode owner)
    {
        var tree = owner.SyntaxTree;
        var member = owner.AncestorsAndSelf().FirstOrDefault(IsMember) ?? tree.GetRoot();
        var address = new BodyAddress(tree.FilePath, MembersOf(tree).IndexOf(member), Depth: 0, Name: "", Index: 0);
        if (owner is LocalFunctionStatementSyntax function)
        {
            var name = function.Identifier.ValueText;
            var depth = DepthOf(function);
            return address with
            {
                Depth = depth,
                Name = name,
                Index = LocalFunctions(member, name, depth).IndexOf(function),
            };
        }

        if (owner is AccessorDeclarationSyntax { Parent: AccessorListSyntax list } accessor)
        {
            return address with { Index = list.Accessors.IndexOf(accessor) };
        }

        return address;
    }

    OrderedDictionary<SyntaxNode, bool> MembersOf(SyntaxTree tree)
    {
        if (!membersByTree.TryGetValue(tree, out var members))
        {
            members = [];
            var nodes = tree.GetRoot().DescendantNodes(SyntaxOutline.HoldsMembers);
            foreach (var member in nodes.Where(node => IsMember(node) && !OriginalFunction.IsDeclaredBy(node)))
            {
                members.Add(member, true);
            }

            membersByTree[tree] = members;
        }

        return members;
    }

    static SyntaxNode? OwnerOf(IMethodSymbol method)
    {
        var node = method.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();
        return node switch
        {
            ArrowExpressionClauseSyntax => node.Parent,
            BaseMethodDeclarationSyntax or AccessorDeclarationSyntax or LocalFunctionStatementSyntax => node,
            _ => null,
        };
    }

    static bool IsMember(SyntaxNode node) => node is MemberDeclarationSyntax and not GlobalStatementSyntax;

    static int DepthOf(SyntaxNode function) =>
        function.AncestorsAndSelf().OfType<LocalFunctionStatementSyntax>().Count();

    static List<LocalFunctionStatementSyntax> LocalFunctions(SyntaxNode member, string name, int depth) =>
        [
            .. member
                .DescendantNodes(node => node == member || !IsMember(node))
                .OfType<LocalFunctionStatementSyntax>()
                .Where(function => function.Identifier.ValueText == name && DepthOf(function) == depth),
        ];
}
