using Comptime;

/// <summary>
/// Implements a partial method that makes its result from the properties of its parameter, by name. Where the types
/// differ, it calls another method of the same class that converts them.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
sealed class MapAttribute : Attribute
{
    [ComptimeAttach]
    void Apply(MacroDeclaration method)
    {
        if (method.Parameters is not [var source])
        {
            method.Error($"'{method.Name}' must have one parameter, the object to map.");
            return;
        }

        var target = method.Type.NonNullable;
        var constructors = target.Declaration.Constructors.Where(constructor => constructor.IsPublic);
        var parameters = constructors.MaxBy(constructor => constructor.Parameters.Count)?.Parameters ?? [];
        var properties = target
            .Declaration.AllProperties.Where(property => property is { IsStatic: false, Setter.IsPublic: true })
            .Where(property => !parameters.Any(parameter => HaveOneName(parameter, property)));

        var arguments = parameters.Select(parameter => ValueFor(parameter, method));
        var assignments = properties.Select(property => $"{property.Code} = {ValueFor(property, method)}");
        var creation = $"new {target}({string.Join(", ", arguments)}) {{ {string.Join(", ", assignments)} }}";
        if (source.Type.IsNullable && !method.Type.IsNullable)
        {
            source.Error($"'{source.Name}' may be null, so '{method.Name}' must return a nullable type.");
        }

        method.SetBody(source.Type.IsNullable ? $"{source.Code} is null ? null : {creation}" : creation);
    }

    static string ValueFor(MacroDeclaration target, MacroDeclaration method)
    {
        var source = method.Parameters[0];
        var property = source.Type.NonNullable.Declaration.AllProperties.FirstOrDefault(found =>
            found is { IsStatic: false, Getter.IsPublic: true } && HaveOneName(found, target)
        );
        if (property is null)
        {
            method.Error($"'{source.Name}' has no property for '{target.Name}'. Add one.");
            return "default";
        }

        var unwrap = source.Type is { IsNullable: true, IsValueType: true } ? ".Value" : "";
        var value = $"{source.Code}{unwrap}.{property.Code}";
        if (Fits(property.Type, target.Type))
        {
            return value;
        }

        var converter = method.ContainingType!.Methods.FirstOrDefault(other =>
            other.Parameters is [var input] && Fits(property.Type, input.Type) && Fits(other.Type, target.Type)
        );
        if (converter is null)
        {
            method.Error($"'{target.Name}' needs a method from {property.Type} to {target.Type}. Add one.");
            return "default";
        }

        return $"{converter.Code}({value})";
    }

    static bool Fits(MacroType from, MacroType to) => from.IsAssignableTo(to) && (to.IsNullable || !from.IsNullable);

    static bool HaveOneName(MacroDeclaration left, MacroDeclaration right) =>
        left.Name.Equals(right.Name, StringComparison.OrdinalIgnoreCase);
}
