using System.ComponentModel;
using Comptime;

/// <summary>Gives an enum <c>All</c> and <c>FromName</c>, and its values a <c>Name</c> and a <c>Label</c>.</summary>
[AttributeUsage(AttributeTargets.Enum)]
sealed class EnumHelpersAttribute : Attribute
{
    [ComptimeAttach]
    void Apply(MacroDeclaration target)
    {
        if (target.Accessibility is "private" or "protected" or "private protected")
        {
            target.Error($"Extensions cannot see '{target.Name}'. Make it internal or public.");
            return;
        }

        // An enum in a generic type needs that type's parameters.
        var generics = target.AllTypeParameters;
        var typeParameters = generics.Count == 0 ? "" : $"<{string.Join(", ", generics)}>";
        var constraints = string.Join(" ", generics.Select(parameter => parameter.Constraints));

        // Two names may have one value, which a switch must not repeat.
        var distinct = target.Fields.DistinctBy(field => field.Value).ToList();
        var values = distinct.Select(field => $"{target.Type}.{field.Code}");
        var names = distinct.Select(field => $"{target.Type}.{field.Code} => {target.Literal(field.Name)},");
        var labels = distinct.Select(field => $"{target.Type}.{field.Code} => {target.Literal(LabelOf(field))},");
        var byName = target.Fields.Select(field => $"{target.Literal(field.Name)} => {target.Type}.{field.Code},");

        target.AddBeside(
            $$"""
            {{target.AccessibilityBeside}} static class {{target.Unique(target.Name + "Helpers")}}
            {
                extension{{typeParameters}}({{target.Type}} value) {{constraints}}
                {
                    public static {{target.Type}}[] All => [{{string.Join(", ", values)}}];
                    public static {{target.Type}}? FromName(string? name) =>
                        name switch { {{string.Concat(byName)}} _ => null };
                    public string Name => value switch { {{string.Concat(names)}} _ => value.ToString() };
                    public string Label => value switch { {{string.Concat(labels)}} _ => value.ToString() };
                }
            }
            """
        );
    }

    static string LabelOf(MacroDeclaration field) => field.Attribute<DescriptionAttribute>()?.Description ?? field.Name;
}
