using System.Collections.Concurrent;

namespace Comptime.Model;

/// <summary>One attribute in source, and one attached macro of its class or of a base class.</summary>
/// <param name="Macro">The macro.</param>
/// <param name="Node">The attribute as it was written. The variables of one field declaration share it.</param>
/// <param name="Target">The declaration that carries it. For a partial member, that is the half without a body.</param>
/// <param name="Attribute">The attribute as it was bound.</param>
sealed record AttachedUse(Macro Macro, AttributeSyntax Node, ISymbol Target, AttributeData Attribute)
{
    /// <summary>Whether the attribute can be made: a constructor fits, and every argument has a value.</summary>
    public bool HasValidArguments =>
        Attribute.AttributeConstructor is not null
        && Attribute.ConstructorArguments.All(HasValue)
        && Attribute.NamedArguments.All(argument => HasValue(argument.Value));

    static bool HasValue(TypedConstant argument)
    {
        if (argument is { Kind: TypedConstantKind.Array, IsNull: false })
        {
            return argument.Values.All(HasValue);
        }

        return argument.Kind != TypedConstantKind.Error;
    }
}

/// <summary>Finds the uses of attributes that have attached macros. Only those of the right name are bound.</summary>
sealed class AttachedUses(MacroCatalog catalog, AttachedAttributes attributes)
{
    readonly ConcurrentDictionary<SyntaxTree, UsesInFile> usesByTree = new();

    /// <summary>The uses in a file that stand on a target, in source order.</summary>
    public IReadOnlyList<AttachedUse> In(SyntaxTree tree) => Find(tree).Uses;

    /// <summary>An error for each use in a file that stands on anything else.</summary>
    public IReadOnlyList<Diagnostic> MisplacedIn(SyntaxTree tree) => Find(tree).Misplaced;

    /// <summary>Whether each attribute in a file that is spelled like a use is one.</summary>
    public bool HasOnlyUses(SyntaxTree tree) => Find(tree).Lookalikes.Count == 0;

    /// <summary>
    /// The uses in all files, target by target. Those of one target are in the compiler's order, where the half of a
    /// partial member that declares it comes first, in whichever file it is.
    /// </summary>
    public IEnumerable<AttachedUse> All() =>
        catalog
            .Compilation.SyntaxTrees.SelectMany(In)
            .GroupBy(use => use.Target, SymbolEqualityComparer.Default)
            .SelectMany(uses => uses.OrderBy(use => use.Target.GetAttributes().IndexOf(use.Attribute)));

    UsesInFile Find(SyntaxTree tree)
    {
        if (catalog.Attached.Count == 0 || !IdentifierIndex.HasAny(tree, attributes.Spellings))
        {
            return UsesInFile.None;
        }

        return usesByTree.GetOrAdd(tree, Search);
    }

    UsesInFile Search(SyntaxTree tree)
    {
        var found = new UsesInFile([], [], []);
        foreach (var node in tree.GetRoot().DescendantNodes().OfType<AttributeSyntax>())
        {
            if (!attributes.CanBeNamedBy(node.Name))
            {
                continue;
            }

            var earlierCount = found.Uses.Count;
            Bind(node, found);
            if (found.Uses.Count == earlierCount)
            {
                found.Lookalikes.Add(node);
            }
        }

        return found;
    }

    void Bind(AttributeSyntax node, UsesInFile found)
    {
        var model = catalog.ModelOf(node);
        var list = (AttributeListSyntax)node.Parent!;

        // In an editor, the user may not have typed the attribute's target yet.
        var isPlaced = list.Parent is IncompleteMemberSyntax;
        foreach (var target in PossibleTargets(list, model).Select(SymbolFacts.Definition))
        {
            // With a prefix such as 'return:' or 'field:', the attribute belongs to something else.
            if (target.GetAttributes().FirstOrDefault(data => IsWrittenAt(data, node)) is { } attribute)
            {
                isPlaced = true;
                var macros = attributes.MacrosOf(attribute.AttributeClass);
                found.Uses.AddRange(macros.Select(macro => new AttachedUse(macro, node, target, attribute)));
            }
        }

        if (!isPlaced && attributes.MacrosOf(model.GetTypeInfo(node).Type as INamedTypeSymbol).Count > 0)
        {
            found.Misplaced.Add(Misplaced(node, list));
        }
    }

    static IEnumerable<ISymbol> PossibleTargets(AttributeListSyntax list, SemanticModel model)
    {
        var prefix = list.Target?.Identifier.ValueText;
        switch (list.Parent)
        {
            case TypeDeclarationSyntax type when prefix == "method":
                return model.GetDeclaredSymbol(type)?.InstanceConstructors ?? [];
            case ParameterSyntax { Parent.Parent: RecordDeclarationSyntax type } parameter when prefix == "property":
                return model.GetDeclaredSymbol(type)?.GetMembers(parameter.Identifier.ValueText) ?? [];
            case MemberDeclarationSyntax or AccessorDeclarationSyntax or LocalFunctionStatementSyntax:
                return SymbolFacts.DeclaredBy(list.Parent, model);
            default:
                return [];
        }
    }

    static bool IsWrittenAt(AttributeData attribute, AttributeSyntax node) =>
        attribute.ApplicationSyntaxReference is { } place
        && place.SyntaxTree == node.SyntaxTree
        && place.Span == node.Span;

    static Diagnostic Misplaced(AttributeSyntax node, AttributeListSyntax list)
    {
        var place = list switch
        {
            { Target: { } prefix } => $"the target '{prefix.Identifier.ValueText}:' here",
            { Parent: ParameterSyntax { Parent.Parent: RecordDeclarationSyntax } } =>
                "a parameter. For the record's property, write 'property:' before it",
            { Parent: ParameterSyntax } => "a parameter",
            { Parent: TypeParameterSyntax } => "a type parameter",
            { Parent: AnonymousFunctionExpressionSyntax } => "a lambda",
            _ => "this",
        };
        return MisuseDiagnostics.CannotAttach.At(
            node.GetLocation(),
            $"[{node.Name}] has an attached macro, which cannot run on {place}. "
                + "Put the attribute on a type, a member, an accessor or a local function."
        );
    }

    sealed record UsesInFile(List<AttachedUse> Uses, List<Diagnostic> Misplaced, List<AttributeSyntax> Lookalikes)
    {
        public static readonly UsesInFile None = new([], [], []);
    }
}
