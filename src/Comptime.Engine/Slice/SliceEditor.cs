using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Slice;

/// <summary>Cuts the project's text down to some pieces, and adds entries. All that stays keeps its file and line.</summary>
sealed class SliceEditor
{
    const string Stub =
        "throw new global::System.NotSupportedException("
        + "\"This member is left out at build time, because it does not compile yet or no macro reaches it.\")";

    readonly WorkingCompilation project;
    readonly Func<SyntaxNode, UnitTreatment> cutOf;
    readonly HashSet<SyntaxNode> ancestors;
    readonly AppendedDeclarations appendix;
    readonly HashSet<string> namespaces = [];

    /// <param name="project">The project.</param>
    /// <param name="anchors">Nodes whose surrounding types must stay, at least as a place to stand.</param>
    /// <param name="cutOf">What to do with each piece.</param>
    public SliceEditor(
        WorkingCompilation project,
        IEnumerable<SyntaxNode> anchors,
        Func<SyntaxNode, UnitTreatment> cutOf
    )
    {
        (this.project, this.cutOf, ancestors) = (project, cutOf, [.. anchors.SelectMany(anchor => anchor.Ancestors())]);
        appendix = new(Edits);
    }

    public SourceEdits Edits { get; } = new();

    /// <summary>Declares the namespaces that using directives name, since their types may all be gone.</summary>
    public string Namespaces => string.Concat(namespaces.Select(name => $"namespace {name} {{ }}\n"));

    public bool Needs(SyntaxTree tree) =>
        tree.GetCompilationUnitRoot() is var root
        && (ancestors.Contains(root) || root.Usings.Any(directive => directive.GlobalKeyword != default));

    public void Cut(SyntaxTree tree) => Visit(tree.GetRoot());

    /// <summary>Adds an entry inside the type around its site, and a chain of classes through which it can be reached from outside.</summary>
    /// <returns>The method at the outer end of the chain.</returns>
    public string Add(SliceEntry entry, int number)
    {
        var (name, node) = ($"__Entry{number}", entry.Site.Node);
        string Class(string body) =>
            "[global::System.Runtime.CompilerServices.CompilerGenerated] "
            + $"internal static class {name} {{ internal static {SliceEntry.Result} __Run() {{ {body} }} }}";

        var text = Class(entry.Body());
        foreach (var type in AppendedDeclarations.TypesAround(node))
        {
            text =
                appendix.PartOf(type, text)
                + Class($"return {type.Identifier}{StandInArguments(type)}.{name}.__Run();");
        }

        if (node.Ancestors().Any(ancestor => ancestor is GlobalStatementSyntax))
        {
            text = $"partial class Program {{ {text} }} {Class($"return Program.{name}.__Run();")}";
        }

        appendix.Add(node, text, Keeps);
        var spaces = node.Ancestors().OfType<BaseNamespaceDeclarationSyntax>().Reverse();
        return $"global::{string.Concat(spaces.Select(space => $"{space.Name}."))}{name}.__Run";
    }

    void Visit(SyntaxNode node)
    {
        switch
            (
                node,
                node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax ? Slice.UnitTreatment.Keep
                : node is GlobalStatementSyntax ? Slice.UnitTreatment.Drop
                : cutOf(node)
            )

        {
            case (UsingDirectiveSyntax directive, _):
                RemoveIf(!Keeps(directive), node);
                break;
            case (
                CompilationUnitSyntax
                    or BaseNamespaceDeclarationSyntax
                    or TypeDeclarationSyntax,
                not Slice.UnitTreatment.Drop
            ):
                VisitChildren(node);
                KeepCapturedParameters(node);
                break;
            case (TypeDeclarationSyntax type, _) when ancestors.Contains(type):
                // Only static members are left, which need neither bases, nor constraints, nor a constructor.
                SliceUnits
                    .Header(type)
                    .Where(part => part is not TypeParameterListSyntax)
                    .ToList()
                    .ForEach(Edits.Remove);
                VisitChildren(type);
                break;
            case (_, Slice.UnitTreatment.Drop):
                Edits.Remove(node);
                break;
            case (_, var treatment):
                Trim(node, treatment == Slice.UnitTreatment.Stub);
                break;
        }
    }

    void VisitChildren(SyntaxNode node)
    {
        foreach (
            var child in node.ChildNodes()
                .Where(child =>
                    child
                        is MemberDeclarationSyntax
                            or UsingDirectiveSyntax
                            or AttributeListSyntax { Parent: CompilationUnitSyntax }
                )
        )
        {
            Visit(child);
        }

        if (
            node is CompilationUnitSyntax unit
            && unit.Members.Any(member => member is GlobalStatementSyntax)
            && cutOf(unit) != Slice.UnitTreatment.Drop
        )
        {
            Edits.Append(unit.SyntaxTree, "partial class Program { }");
        }
    }

    // Without the members that use them, they would have no fields, and a result would lose that state unnoticed.
    void KeepCapturedParameters(SyntaxNode node)
    {
        if (
            node is not TypeDeclarationSyntax { ParameterList: not null } type
            || project.Model(type).GetDeclaredSymbol(type) is not { } symbol
        )
        {
            return;
        }

        var uses = string.Concat(
            SliceUnits.CapturedParameters(symbol).Select((name, index) => $"var __{index} = @{name}; ")
        );
        var members = SymbolFacts.Declarations(symbol).OfType<TypeDeclarationSyntax>().SelectMany(part => part.Members);
        if (uses.Length > 0 && members.Any(member => cutOf(member) != Slice.UnitTreatment.Keep))
        {
            appendix.Add(
                type,
                appendix.Around(
                    type,
                    $"[global::System.Runtime.CompilerServices.CompilerGenerated] void __Keep() {{ {uses}}}"
                ),
                Keeps
            );
        }
    }

    // A module initializer would run though nothing reaches it, and an interceptor names a position in text that has changed.
    void Trim(SyntaxNode member, bool stubs)
    {
        foreach (var node in member.DescendantNodes())
        {
            RemoveIf(
                Markers.IsBareDirective(node)
                    || (stubs && node is EqualsValueClauseSyntax && IsInitializerOf(member, node)),
                node
            );
            RemoveIf(
                node is AttributeListSyntax list
                    && list.Attributes.Any(attribute =>
                        attribute.Name.GetLastToken().Text.Replace("Attribute", "")
                            is "ModuleInitializer"
                                or "InterceptsLocation"
                    ),
                node
            );
            if (
                stubs
                && node.Parent
                    is BaseMethodDeclarationSyntax
                        or AccessorDeclarationSyntax
                        or BasePropertyDeclarationSyntax
                && node is BlockSyntax or ArrowExpressionClauseSyntax
            )
            {
                Edits.Replace(node, node is BlockSyntax ? $"{{ {Stub}; }}" : $"=> {Stub}");
            }
        }
    }

    bool IsInitializerOf(SyntaxNode member, SyntaxNode initializer)
    {
        if (member is PropertyDeclarationSyntax property && property.Initializer == initializer)
        {
            Edits.Remove(property.SemicolonToken);
            return true;
        }

        return member is BaseFieldDeclarationSyntax field
            && !field.Modifiers.Any(SyntaxKind.ConstKeyword)
            && initializer.Parent!.Parent == field.Declaration;
    }

    bool Keeps(UsingDirectiveSyntax directive)
    {
        var target = project.Model(directive).GetSymbolInfo(directive.NamespaceOrType).Symbol;
        if (target is INamespaceSymbol space)
        {
            namespaces.UnionWith(space.Locations.Any(location => location.IsInSource) ? [space.ToDisplayString()] : []);
            return true;
        }

        return target is ITypeSymbol type
            && SymbolFacts
                .Parts(type)
                .Where(part => part is INamedTypeSymbol { IsTupleType: false })
                .Select(part => SymbolFacts.Declarations(part).ToList())
                .All(declarations =>
                    declarations.Count == 0
                    || declarations.Exists(declaration =>
                        ancestors.Contains(declaration) || cutOf(declaration) != Slice.UnitTreatment.Drop
                    )
                );
    }

    // A type that is only a place to stand has lost its constraints.
    string StandInArguments(TypeDeclarationSyntax type)
    {
        var arguments = project
            .Model(type)
            .GetDeclaredSymbol(type)!
            .TypeParameters.Select(parameter =>
                cutOf(type) == Slice.UnitTreatment.Drop
                    ? "object"
                    : PlaceholderTypeArguments.For(parameter, project.Compilation, candidate =>
                        SymbolFacts.Declarations(candidate).All(part => cutOf(part) != Slice.UnitTreatment.Drop)
                    )
            );
        return type.TypeParameterList is null ? "" : $"<{string.Join(", ", arguments)}>";
    }

    void RemoveIf(bool condition, SyntaxNode node)
    {
        if (condition)
        {
            Edits.Remove(node);
        }
    }
}

/// <summary>What becomes of a piece in the slice.</summary>
enum UnitTreatment
{
    Keep,

    /// <summary>Its declaration stays, without its code.</summary>
    Stub,

    Drop,
}
