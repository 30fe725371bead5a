using Comptime;

/// <summary>Writes a constructor that sets each readonly field, and passes on what the base class needs.</summary>
[AttributeUsage(AttributeTargets.Class)]
sealed class InjectAttribute : Attribute
{
    [ComptimeAttach]
    void Apply(MacroDeclaration type)
    {
        var inherited = Needs(type.Type.BaseType!.Declaration)
            .Select(need => (need.Type, Name: type.Unique(need.Name)))
            .ToList();
        var fields = Services(type).ToList();
        var parameters = inherited
            .Select(need => $"{need.Type} {need.Name}")
            .Concat(fields.Select(field => $"{field.Type} {field.Code}"));

        type.AddMembers(
            $$"""
            public {{type.Code}}({{string.Join(", ", parameters)}})
                : base({{string.Join(", ", inherited.Select(need => need.Name))}})
            {
                {{string.Concat(fields.Select(field => $"this.{field.Code} = {field.Code};"))}}
            }
            """
        );
    }

    static IEnumerable<MacroDeclaration> Services(MacroDeclaration type) =>
        type.Fields.Where(field => field is { IsReadOnly: true, IsStatic: false, HasInitializer: false });

    static IEnumerable<MacroDeclaration> Needs(MacroDeclaration type)
    {
        // Macros do not see each other's output, so a class with [Inject] does not have its constructor yet.
        if (type.Attribute<InjectAttribute>() is not null)
        {
            return Needs(type.Type.BaseType!.Declaration).Concat(Services(type));
        }

        var constructors = type.Constructors.Where(constructor => constructor.Accessibility != "private");
        return constructors.MaxBy(constructor => constructor.Parameters.Count)?.Parameters ?? [];
    }
}
