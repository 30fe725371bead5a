using System.Diagnostics.CodeAnalysis;
using Comptime.Engine.Load;

namespace Comptime.Engine.Describe;

/// <summary>The facts of a <c>MacroType</c>.</summary>
sealed record TypeNode(ITypeSymbol Symbol) : ModelNode
{
    [return: NotNullIfNotNull(nameof(symbol))]
    public static TypeNode? Of(ITypeSymbol? symbol) => symbol is null ? null : new(symbol);

    public override Fact Read(Question question, WorkingCompilation project) =>
        question.Fact switch
        {
            "Name" => Fact.Constant(Symbol.Name),
            "ToString" => Fact.Constant(new TypeCodeWriter(project.Compilation).Of(Symbol)),
            "TypeOf" => Fact.Constant(new TypeCodeWriter(project.Compilation).TypeOfExpression(Symbol)),
            "IsNullable" => Fact.Constant(TypeFacts.IsNullable(Symbol)),
            "IsValueType" => Fact.Constant(TypeFacts.IsFound(Symbol) && Symbol.IsValueType),
            "IsReferenceType" => Fact.Constant(TypeFacts.IsFound(Symbol) && Symbol.IsReferenceType),
            "IsRefStruct" => Fact.Constant(TypeFacts.MayBeRefStruct(Symbol)),
            "IsVoid" => Fact.Constant(Symbol.SpecialType == SpecialType.System_Void),
            "Arguments" => ListOf(TypeFacts.ArgumentsOf(Symbol)),
            "ElementType" => Fact.Node(Of((Symbol as IArrayTypeSymbol)?.ElementType)),
            "BaseType" => Fact.Node(Of(TypeFacts.Bound(Symbol).BaseType)),
            "Interfaces" => ListOf(TypeFacts.InterfacesOf(Symbol).Where(new MemberLists(project).IsVisible)),
            "NonNullable" => Fact.Node(Of(TypeFacts.NonNullable(Symbol))),
            "Definition" => Fact.Node(Of(Symbol.OriginalDefinition)),
            "UnderlyingType" => Fact.Node(Of((Symbol as INamedTypeSymbol)?.EnumUnderlyingType)),
            "AwaitedType" => Fact.Node(Of(TypeFacts.AwaitedType(Symbol))),
            "Declaration" => Fact.Node(DeclarationNode.Of(Symbol)),
            "IsAssignableTo" => Fact.Constant(ConversionTo(question.Other, project).IsImplicit),
            "Implements" => Fact.Constant(InheritedMembers.Implements(Symbol, question.Other)),
            "Equals" => Fact.Constant(ConversionTo(question.Other, project).IsIdentity),
            "GetHashCode" => Fact.Constant(TypeFacts.StableHash(Symbol)),
            _ => Fact.None,
        };

    public bool Equals(TypeNode? other) => other is not null && SymbolIdentity.AreAlike(Symbol, other.Symbol);

    public override int GetHashCode() => SymbolEqualityComparer.Default.GetHashCode(Symbol);

    static Fact ListOf(IEnumerable<ITypeSymbol> types) => Fact.List(types.Select(type => new TypeNode(type)));

    // Roslyn makes up type parameters for a generic type that it cannot find, and throws when asked to convert one.
    static bool HasUnknownTypeParameter(ITypeSymbol type) =>
        SymbolFacts
            .SelfAndComponentTypes(type)
            .Any(part => part is ITypeParameterSymbol { ContainingSymbol: IErrorTypeSymbol });

    (bool IsImplicit, bool IsIdentity) ConversionTo(ModelNode other, WorkingCompilation project)
    {
        if (other is not TypeNode target)
        {
            return (IsImplicit: false, IsIdentity: false);
        }

        var from = TypeFacts.Bound(Symbol);
        var to = TypeFacts.Bound(target.Symbol);
        if (HasUnknownTypeParameter(from) || HasUnknownTypeParameter(to))
        {
            var isSame = SymbolEqualityComparer.Default.Equals(from, to);
            return (IsImplicit: isSame, IsIdentity: isSame);
        }

        var conversion = project.Compilation.ClassifyConversion(from, to);
        return (conversion.IsImplicit, conversion.IsIdentity);
    }
}
