using Comptime;

/// <summary>
/// Implements the interface of a field in the class around it. Each member that the class does not write itself is
/// passed on to the field.
/// </summary>
[AttributeUsage(AttributeTargets.Field)]
sealed class ProxyAttribute : Attribute
{
    [ComptimeAttach]
    void Apply(MacroDeclaration field)
    {
        var type = field.ContainingType!;
        if (field.Type.Declaration.Kind != MacroDeclarationKind.Interface || !type.Type.IsAssignableTo(field.Type))
        {
            field.Error($"The type of '{field.Name}' must be an interface that '{type.Name}' lists as a base type.");
            return;
        }

        foreach (var contract in field.Type.Interfaces.Prepend(field.Type))
        {
            var members = contract.Declaration.Members.Where(member => member.IsAbstract || member.IsVirtual);
            foreach (var member in members.Where(member => !member.IsStatic && !type.Type.Implements(member)))
            {
                type.AddMembers(Forward(member, $"(({contract})this.{field.Code})"));
            }
        }
    }

    static string Forward(MacroDeclaration member, string inner)
    {
        var arguments = string.Join(", ", member.Parameters.Select(parameter => parameter.Argument));
        var generics = member.TypeParameters.Count == 0 ? "" : $"<{string.Join(", ", member.TypeParameters)}>";
        var byRef = member.RefKind == "" ? "" : "ref ";
        var use = member.Kind == MacroDeclarationKind.Indexer ? $"{inner}[{arguments}]" : $"{inner}.{member.Code}";
        var getter = member.Getter is null ? "" : $"get => {byRef}{use};";
        var setter = member.Setter is null ? "" : $"set => {use} = value;";
        var body = member.Kind switch
        {
            MacroDeclarationKind.Method => $"=> {byRef}{use}{generics}({arguments});",
            MacroDeclarationKind.Event => $"{{ add => {use} += value; remove => {use} -= value; }}",
            _ => $"{{ {getter} {setter} }}",
        };
        return $"{member.ExplicitSignature} {body}";
    }
}
