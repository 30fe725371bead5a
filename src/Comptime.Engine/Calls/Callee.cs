using Mono.Cecil;

namespace Comptime.Engine.Calls;

/// <summary>A member outside the project, named as metadata names it.</summary>
/// <param name="Namespace">The namespace of its outermost type.</param>
/// <param name="Type">That type, without its arity.</param>
/// <param name="Member">Such as <c>ReadAllText</c>, <c>get_Now</c> or <c>.ctor</c>.</param>
/// <param name="FirstParameterType">The simple name of the first parameter's type, or empty.</param>
readonly record struct Callee(string Namespace, string Type, string Member, string FirstParameterType)
{
    public bool IsConstructor => Member == ".ctor";

    public bool HasParameters => FirstParameterType.Length > 0;

    /// <summary>Whether its first parameter is a string, which tells an overload for a path from the others.</summary>
    public bool TakesString => FirstParameterType == nameof(String);

    /// <summary>The member that source code refers to.</summary>
    public static Callee Of(ISymbol member)
    {
        var outermost = SymbolFacts.ContainingTypes(member).Last();
        var method = member.OriginalDefinition as IMethodSymbol;
        var firstParameterType = method?.Parameters.FirstOrDefault()?.Type switch
        {
            null => "",
            IArrayTypeSymbol => "[]",
            { } type => type.Name,
        };
        var namespaceName = outermost.ContainingNamespace.ToDisplayString();
        return new Callee(namespaceName, outermost.Name, member.MetadataName, firstParameterType);
    }

    /// <summary>The member that IL refers to.</summary>
    public static Callee Of(MemberReference member)
    {
        var outermost = OutermostTypeOf(member);
        var method = member as MethodReference;
        var firstParameterType = method?.Parameters.FirstOrDefault()?.ParameterType.Name ?? "";
        return new Callee(
            outermost.Namespace,
            CompilerNames.WithoutArity(outermost.Name),
            member.Name,
            CompilerNames.WithoutArity(firstParameterType)
        );
    }

    /// <summary>The member that the sandbox asks about, with a line for each name. Null if it is malformed.</summary>
    public static Callee? Parse(string lines)
    {
        if (lines.Split('\n') is not [var space, var type, var member, var firstParameterType])
        {
            return null;
        }

        return new Callee(
            space,
            CompilerNames.WithoutArity(type),
            member,
            CompilerNames.WithoutArity(firstParameterType)
        );
    }

    public static TypeReference OutermostTypeOf(MemberReference member)
    {
        var type = member.DeclaringType.GetElementType();
        while (type.IsNested)
        {
            type = type.DeclaringType;
        }

        return type;
    }

    public bool MemberStartsWith(params ReadOnlySpan<string> prefixes)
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

    /// <summary>The name as C# spells it, such as <c>new StreamReader</c> or <c>DateTime.Now</c>.</summary>
    public override string ToString()
    {
        if (IsConstructor)
        {
            return $"new {Type}";
        }

        var name = MemberStartsWith("get_", "set_") ? Member["get_".Length..] : Member;
        return $"{Type}.{name}";
    }
}
