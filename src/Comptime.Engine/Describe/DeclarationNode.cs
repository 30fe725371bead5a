using System.Diagnostics.CodeAnalysis;
using Comptime.Engine.Load;

namespace Comptime.Engine.Describe;

/// <summary>The facts of a <c>MacroDeclaration</c>.</summary>
sealed record DeclarationNode(ISymbol Symbol) : ModelNode
{
    /// <summary>What is declared. For a partial member, it is the half without the body.</summary>
    public ISymbol Symbol { get; } = SymbolIdentity.Representative(Symbol);

    public override Location? Location => Symbol.Locations.FirstOrDefault(location => location.IsInSource);

    [return: NotNullIfNotNull(nameof(symbol))]
    public static DeclarationNode? Of(ISymbol? symbol) => symbol is null ? null : new(symbol);

    public static Fact ListOf(IEnumerable<ISymbol> symbols) =>
        Fact.List(symbols.Select(symbol => new DeclarationNode(symbol)));

    public override Fact Read(Question question, WorkingCompilation project) =>
        question.Fact switch
        {
            "Kind" => Fact.Constant(DeclarationFacts.KindOf(Symbol)),
            "Name" => Fact.Constant(DeclarationFacts.NameOf(Symbol)),
            "Code" => Fact.Constant(DeclarationFacts.IdentifierOf(Symbol)),
            "Namespace" => Fact.Constant(DeclarationFacts.NamespaceOf(Symbol)),
            "Type" => Fact.Node(TypeNode.Of(DeclarationFacts.TypeOf(Symbol, project.Compilation))),
            "Parent" => Fact.Node(Of(DeclarationFacts.ParentOf(Symbol))),
            "ContainingType" => Fact.Node(Of(DeclarationFacts.TypeAround(Symbol))),
            "Members" => ListOf(new MemberLists(project).MembersOf(Symbol)),
            "Fields" => MembersOfKind("Field", project),
            "Properties" => MembersOfKind("Property", project),
            "AllProperties" => ListOf(InheritedMembers.PropertiesOf(Symbol, new MemberLists(project))),
            "Methods" => MembersOfKind("Method", project),
            "Constructors" => MembersOfKind("Constructor", project),
            "Parameters" => ListOf(DeclarationFacts.ParametersOf(Symbol)),
            "TypeParameters" => ListOf(DeclarationFacts.TypeParametersOf(Symbol)),
            "AllTypeParameters" => ListOf(DeclarationFacts.TypeParametersInScope(Symbol)),
            "Getter" => Fact.Node(Of(new MemberLists(project).GetterOf(Symbol))),
            "Setter" => Fact.Node(Of(new MemberLists(project).SetterOf(Symbol))),
            "Adder" => Fact.Node(Of((Symbol as IEventSymbol)?.AddMethod)),
            "Remover" => Fact.Node(Of((Symbol as IEventSymbol)?.RemoveMethod)),
            "Accessibility" => Fact.Constant(DeclarationModifiers.AccessibilityOf(Symbol)),
            "AccessibilityBeside" => Fact.Constant(DeclarationModifiers.AccessibilityBeside(Symbol)),
            "RefKind" => Fact.Constant(DeclarationModifiers.RefKindOf(Symbol)),
            "IsPublic" => Fact.Constant(Symbol.DeclaredAccessibility == Accessibility.Public),
            "IsStatic" => Fact.Constant(Symbol.IsStatic),
            "IsAbstract" => Fact.Constant(Symbol.IsAbstract),
            "IsSealed" => Fact.Constant(Symbol.IsSealed),
            "IsVirtual" => Fact.Constant(Symbol.IsVirtual),
            "IsOverride" => Fact.Constant(Symbol.IsOverride),
            "IsRecord" => Fact.Constant(Symbol is ITypeSymbol { IsRecord: true }),
            "IsConst" => Fact.Constant(Symbol is IFieldSymbol { IsConst: true } or ILocalSymbol { IsConst: true }),
            "IsRequired" => Fact.Constant(DeclarationModifiers.IsRequired(Symbol)),
            "IsPartial" => Fact.Constant(DeclarationModifiers.IsPartial(Symbol)),
            "IsReadOnly" => Fact.Constant(DeclarationModifiers.IsReadOnly(Symbol, project)),
            "IsInitOnly" => Fact.Constant(DeclarationModifiers.IsInitOnly(Symbol, project)),
            "IsAsync" => Fact.Constant(DeclarationModifiers.MethodWithBody(Symbol) is { IsAsync: true }),
            "IsIterator" => Fact.Constant(DeclarationModifiers.MethodWithBody(Symbol) is { IsIterator: true }),
            "HasBackingField" => Fact.Constant(DeclarationValues.HasBackingField(Symbol)),
            "HasInitializer" => Fact.Constant(DeclarationValues.HasInitializer(Symbol)),
            "Value" => Fact.Constant(DeclarationValues.ValueOf(Symbol)),
            "ValueCode" => Fact.Constant(DeclarationValues.CodeOf(Symbol, project.Compilation)),
            "Summary" => Fact.Constant(DocSummary.Of(Symbol, project)),
            "Signature" => Fact.Constant(new SignatureWriter(project.Compilation).Of(Symbol)),
            "ExplicitSignature" => Fact.Constant(new SignatureWriter(project.Compilation).AsExplicit(Symbol)),
            "Constraints" => Fact.Constant(new ConstraintWriter(project.Compilation).Of(Symbol)),
            "Argument" => Fact.Constant(ParameterWriter.AsArgument(Symbol)),
            "Attributes" => Fact.List(AttributeNode.AllOf(Symbol, question.Argument)),
            "BodySyntax" => Fact.Node(CodeNode.BodyOf(Symbol)),
            _ => Fact.None,
        };

    public bool Equals(DeclarationNode? other) => other is not null && SymbolIdentity.AreAlike(Symbol, other.Symbol);

    public override int GetHashCode() => SymbolEqualityComparer.Default.GetHashCode(Symbol);

    Fact MembersOfKind(string kind, WorkingCompilation project) =>
        ListOf(new MemberLists(project).MembersOf(Symbol).Where(member => DeclarationFacts.KindOf(member) == kind));
}
