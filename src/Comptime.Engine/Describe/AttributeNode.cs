using Comptime.Engine.Load;

namespace Comptime.Engine.Describe;

/// <summary>An attribute as it was written, from which the sandbox makes an instance.</summary>
sealed record AttributeNode(AttributeData Attribute) : ModelNode
{
    /// <summary>The attributes of a symbol that are of a type, or of one derived from it.</summary>
    public static IEnumerable<AttributeNode> AllOf(ISymbol symbol, string typeName) =>
        symbol
            .GetAttributes()
            .Where(attribute => attribute.AttributeClass?.ToDisplayString() == typeName)
            .Select(attribute => new AttributeNode(attribute));

    public override Fact Read(Question question, WorkingCompilation project) =>
        Fact.List(Attribute.ConstructorArguments.Select(argument => new ArgumentNode(argument)));

    sealed record ArgumentNode(TypedConstant Constant) : ModelNode
    {
        public override Fact Read(Question question, WorkingCompilation project) => Fact.Constant(Constant.Value);
    }
}
