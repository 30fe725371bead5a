using Comptime.Engine.Text;

namespace Comptime.Engine.Literals;

/// <summary>
/// The anonymous types of one literal. They cannot be named, so each is a type parameter of the literal's method, and
/// the call passes a lambda that makes one.
/// </summary>
/// <example>
/// <code>
/// internal static T0 V1&lt;T0&gt;(Func&lt;int, T0&gt; make0) => make0(42);
/// V1((__a0) => new { Answer = __a0 })
/// </code>
/// </example>
sealed class AnonymousTypeParameters
{
    readonly OrderedDictionary<string, AnonymousType> typesByIdentity = [];

    public bool IsEmpty => typesByIdentity.Count == 0;

    /// <summary>The method's type parameters in their angle brackets, or nothing.</summary>
    public string TypeParameterList => IsEmpty ? "" : $"<{WriteEach(type => type.TypeParameter)}>";

    /// <summary>The method's parameters: a factory for each type.</summary>
    public string FactoryParameters => WriteEach(WriteFactoryParameter);

    /// <summary>The lambdas that a call passes for the <see cref="FactoryParameters"/>.</summary>
    public string FactoryArguments => WriteEach(WriteFactoryLambda);

    /// <summary>The parameter that makes instances of a type parameter: <c>make0</c> for <c>T0</c>.</summary>
    public static string FactoryOf(string typeParameter) => "make" + typeParameter[1..];

    /// <param name="identity">The type's <see cref="TypeIdentity"/>.</param>
    /// <param name="memberNames">The names of its members.</param>
    /// <param name="memberTypes">Their types, as C#.</param>
    /// <returns>The type parameter that stands for it.</returns>
    public string GetOrAdd(string identity, string[] memberNames, string[] memberTypes)
    {
        if (!typesByIdentity.TryGetValue(identity, out var type))
        {
            type = new($"T{typesByIdentity.Count}", memberNames, memberTypes);
            typesByIdentity.Add(identity, type);
        }

        return type.TypeParameter;
    }

    string WriteEach(Func<AnonymousType, string> write) => string.Join(", ", typesByIdentity.Values.Select(write));

    static string WriteFactoryParameter(AnonymousType type)
    {
        var typeArguments = string.Join(", ", [.. type.MemberTypes, type.TypeParameter]);
        return $"global::System.Func<{typeArguments}> {FactoryOf(type.TypeParameter)}";
    }

    static string WriteFactoryLambda(AnonymousType type)
    {
        var parameters = type.MemberNames.Select((_, index) => $"__a{index}");
        var assignments = type.MemberNames.Select((name, index) => $"{TypeText.Identifier(name)} = __a{index}");
        return $"({string.Join(", ", parameters)}) => new {{ {string.Join(", ", assignments)} }}";
    }

    sealed record AnonymousType(string TypeParameter, string[] MemberNames, string[] MemberTypes);
}
