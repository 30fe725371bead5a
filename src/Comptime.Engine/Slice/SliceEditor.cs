using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Slice;

/// <summary>Edits the project's text down to what a plan keeps. All that stays keeps its file and line.</summary>
sealed class SliceEditor(WorkingCompilation project, SlicePlan plan)
{
    /// <summary>Marks the code that a slice adds, so that it can be told from the user's.</summary>
    public const string GeneratedAttribute = "[global::System.Runtime.CompilerServices.CompilerGenerated]";

    readonly HashSet<string> importedNamespaces = [];

    public SourceEdits Edits { get; } = new();

    public AppendedDeclarations Appendix => field ??= new(Edits);

    /// <summary>The project's namespaces that the using directives of the edited files name.</summary>
    public IEnumerable<string> ImportedNamespaces => importedNamespaces;

    public void ApplyPlan(SyntaxTree file)
    {
        var root = file.GetCompilationUnitRoot();
        SyntaxRepair.RemoveStrayTokens(root, Edits);
        VisitChildren(root);

        // The top-level statements are gone, and it was they that declared Program.
        if (root.Members.Any(member => member is GlobalStatementSyntax) && !plan.Drops(root))
        {
            Edits.Append(file, "partial class Program { }");
        }
    }

    /// <summary>Adds declarations in the namespace of a node, with the using directives that the slice keeps.</summary>
    public void AppendBeside(SyntaxNode node, string declarations) =>
        Appendix.Add(node, declarations, keepsUsing: directive => ExistsInSlice(TargetOf(directive)));

    void VisitChildren(SyntaxNode parent)
    {
        foreach (var child in parent.ChildNodes())
        {
            switch (child)
            {
                case UsingDirectiveSyntax directive:
                    VisitUsing(directive);
                    break;
                case BaseNamespaceDeclarationSyntax:
                    VisitChildren(child);
                    break;
                case GlobalStatementSyntax:
                    Edits.Remove(child);
                    break;
                case TypeDeclarationSyntax type:
                    VisitType(type);
                    break;
                case MemberDeclarationSyntax or AttributeListSyntax { Parent: CompilationUnitSyntax }:
                    VisitMember(child);
                    break;
            }
        }

        SyntaxRepair.Close(parent, Edits);
    }

    void VisitUsing(UsingDirectiveSyntax directive)
    {
        var target = TargetOf(directive);
        if (!ExistsInSlice(target))
        {
            Edits.Remove(directive);
        }
        else if (target is INamespaceSymbol && target.Locations.Any(location => location.IsInSource))
        {
            importedNamespaces.Add(target.ToDisplayString());
        }
    }

    void VisitType(TypeDeclarationSyntax type)
    {
        if (!plan.Drops(type))
        {
            VisitChildren(type);
            KeepCapturedParameters(type);
        }
        else if (plan.IsContainer(type))
        {
            RemoveHeader(type);
            VisitChildren(type);
        }
        else
        {
            Edits.Remove(type);
        }
    }

    void VisitMember(SyntaxNode member)
    {
        var treatment = plan.TreatmentOf(member);
        if (treatment == UnitTreatment.Drop)
        {
            Edits.Remove(member);
        }
        else
        {
            MemberTrimmer.Trim(member, toStub: treatment == UnitTreatment.Stub, Edits);
        }
    }

    // Only static members are left, which need neither bases, nor constraints, nor a constructor.
    void RemoveHeader(TypeDeclarationSyntax type)
    {
        foreach (var part in SliceUnits.Header(type).Where(part => part is not TypeParameterListSyntax))
        {
            Edits.Remove(part);
        }
    }

    // A parameter of a primary constructor has a field only while some member uses it. If those members were dropped,
    // a result would lose that state unnoticed. So a member is added that uses them all.
    void KeepCapturedParameters(TypeDeclarationSyntax type)
    {
        if (type.ParameterList is null || project.ModelOf(type).GetDeclaredSymbol(type) is not { } symbol)
        {
            return;
        }

        var parameters = SliceUnits.CapturedParameters(symbol).ToList();
        if (parameters.Count == 0 || KeepsAllMembersOf(symbol))
        {
            return;
        }

        var uses = string.Concat(parameters.Select((name, index) => $"var __{index} = @{name}; "));
        AppendBeside(type, Appendix.Around(type, $"{GeneratedAttribute} void __Keep() {{ {uses}}}"));
    }

    bool KeepsAllMembersOf(INamedTypeSymbol type) =>
        SliceUnits.MembersOf(type).All(member => plan.TreatmentOf(member) == UnitTreatment.Keep);

    ISymbol? TargetOf(UsingDirectiveSyntax directive) =>
        project.ModelOf(directive).GetSymbolInfo(directive.NamespaceOrType).Symbol;

    bool ExistsInSlice(ISymbol? usingTarget) =>
        usingTarget switch
        {
            INamespaceSymbol => true,
            ITypeSymbol type => NamedTypesIn(type).All(IsOutsideOrStays),
            _ => false,
        };

    static IEnumerable<ITypeSymbol> NamedTypesIn(ITypeSymbol type) =>
        SymbolFacts.SelfAndComponentTypes(type).Where(part => part is INamedTypeSymbol { IsTupleType: false });

    bool IsOutsideOrStays(ITypeSymbol type)
    {
        var declarations = SymbolFacts.Declarations(type).ToList();
        return declarations.Count == 0 || declarations.Exists(part => plan.IsContainer(part) || !plan.Drops(part));
    }
}
