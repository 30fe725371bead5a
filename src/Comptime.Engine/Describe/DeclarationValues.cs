namespace Comptime.Engine.Describe;

/// <summary>What a declaration holds: its constant, its default value or its initializer.</summary>
static class DeclarationValues
{
    public static object? ValueOf(ISymbol symbol) =>
        (PositionalParameterOf(symbol) ?? symbol) switch
        {
            IFieldSymbol field => WithoutDate(field.ConstantValue),
            ILocalSymbol local => local.ConstantValue,
            IParameterSymbol { HasExplicitDefaultValue: true } parameter => WithoutDate(parameter.ExplicitDefaultValue),
            _ => null,
        };

    public static string? CodeOf(ISymbol symbol, CSharpCompilation compilation)
    {
        var holder = PositionalParameterOf(symbol) ?? symbol;
        var type = DeclarationFacts.TypeOf(holder, compilation);
        var types = new TypeCodeWriter(compilation);
        if (ValueOf(holder) is { } value)
        {
            return types.Constant(value, TypeFacts.NonNullable(type));
        }

        var isDefault =
            holder
            is IParameterSymbol { HasExplicitDefaultValue: true, ExplicitDefaultValue: null }
                or IFieldSymbol { HasConstantValue: true, ConstantValue: null }
                or ILocalSymbol { HasConstantValue: true };
        return isDefault ? $"default({types.Of(type)})" : null;
    }

    public static bool HasInitializer(ISymbol symbol)
    {
        if ((PositionalParameterOf(symbol) ?? symbol) is IParameterSymbol parameter)
        {
            return parameter.HasExplicitDefaultValue;
        }

        if (symbol is IFieldSymbol { IsConst: true, ContainingType.TypeKind: not TypeKind.Enum })
        {
            return true;
        }

        return SymbolIdentity
            .PartsOf(symbol)
            .Any(part =>
                part
                    is VariableDeclaratorSyntax { Initializer: not null }
                        or PropertyDeclarationSyntax { Initializer: not null }
                        or EnumMemberDeclarationSyntax { EqualsValue: not null }
            );
    }

    /// <summary>Whether the compiler makes a field for a property of the project.</summary>
    public static bool HasBackingField(ISymbol symbol) =>
        symbol is IPropertySymbol { DeclaringSyntaxReferences.IsEmpty: false }
        && !symbol.ContainingType.GetMembers($"<{symbol.Name}>k__BackingField").IsEmpty;

    /// <returns>The parameter of a record that a property was made from, or null.</returns>
    public static IParameterSymbol? PositionalParameterOf(ISymbol symbol)
    {
        if (symbol is not IPropertySymbol || SymbolIdentity.PartsOf(symbol).FirstOrDefault() is not ParameterSyntax)
        {
            return null;
        }

        return DeclarationFacts
            .ParametersOf(symbol.ContainingType)
            .FirstOrDefault(parameter => parameter.Name == symbol.Name);
    }

    // Visual Basic and [DateTimeConstant] can make a date a constant. For C# it is none.
    static object? WithoutDate(object? value) => value is DateTime ? null : value;
}
