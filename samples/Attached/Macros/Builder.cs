using Comptime;

/// <summary>
/// Adds a nested <c>Builder</c>, with a <c>With</c> method for each parameter of the longest constructor and for each
/// required property.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct)]
sealed class BuilderAttribute : Attribute
{
    [ComptimeAttach]
    void Apply(MacroDeclaration type)
    {
        var parameters = type.Constructors.MaxBy(constructor => constructor.Parameters.Count)?.Parameters ?? [];
        var properties = type.AllProperties.Where(property => property.IsRequired).ToList();
        var arguments = parameters.Select(ValueOf);
        var assignments = properties.Select(property => $"{property.Code} = {ValueOf(property)}");
        type.AddMembers(
            $$"""
            public sealed class Builder
            {
                {{string.Concat(parameters.Concat(properties).Select(MembersFor))}}

                public {{type.Type}} Build() =>
                    new({{string.Join(", ", arguments)}}) { {{string.Join(", ", assignments)}} };
            }
            """
        );
    }

    static string MembersFor(MacroDeclaration input) =>
        $$"""
            ({{input.Type}} Value, bool IsSet) _{{input.Name}};

            public Builder With{{char.ToUpperInvariant(input.Name[0])}}{{input.Name[1..]}}({{input.Type}} value)
            {
                _{{input.Name}} = (value, true);
                return this;
            }
            """;

    static string ValueOf(MacroDeclaration input)
    {
        var failure =
            $"throw new global::System.InvalidOperationException({input.Literal($"Set {input.Name} first.")})";
        return $"_{input.Name}.IsSet ? _{input.Name}.Value : {input.ValueCode ?? failure}";
    }
}
