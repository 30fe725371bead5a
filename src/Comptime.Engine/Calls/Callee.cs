namespace Comptime.Engine.Calls;

/// <summary>A member outside the project, named as metadata names it.</summary>
/// <param name="Namespace">The namespace of its outermost type.</param>
/// <param name="Type">That type, without its arity.</param>
/// <param name="Member">Such as <c>ReadAllText</c>, <c>get_Now</c> or <c>.ctor</c>.</param>
/// <param name="FirstParameter">The simple name of the first parameter's type, or empty.</param>
readonly record struct Callee(string Namespace, string Type, string Member, string FirstParameter)
{
    public bool TakesText => FirstParameter == nameof(String);

    public static Callee Of(ISymbol member)
    {
        var type = SymbolFacts.Containers(member).Last();
        var first = (member.OriginalDefinition as IMethodSymbol)?.Parameters.FirstOrDefault()?.Type;
        return new(
            type.ContainingNamespace.ToDisplayString(),
            type.Name,
            member.MetadataName,
            first is IArrayTypeSymbol ? "[]" : first?.Name ?? ""
        );
    }

    public static Callee Of(Mono.Cecil.MemberReference member)
    {
        var type = member.DeclaringType.GetElementType();
        while (type.IsNested)
        {
            type = type.DeclaringType;
        }

        return new(
            type.Namespace,
            type.Name.Split('`')[0],
            member.Name,
            (member as Mono.Cecil.MethodReference)?.Parameters.FirstOrDefault()?.ParameterType.Name.Split('`')[0] ?? ""
        );
    }

    public bool Starts(params ReadOnlySpan<string> prefixes)
    {
        foreach (var prefix in prefixes)
        {
            if (Member.StartsWith(prefix, StringComparison.Ordinal))
            {
                return true;
            }
        }

        return false;
    }

    public override string ToString() =>
        Member == ".ctor" ? $"new {Type}" : $"{Type}.{(Starts("get_", "set_") ? Member[4..] : Member)}";
}
