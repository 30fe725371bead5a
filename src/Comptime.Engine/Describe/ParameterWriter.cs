using Comptime.Engine.Text;

namespace Comptime.Engine.Describe;

/// <summary>Writes parameters with their attributes, modifiers and default values.</summary>
sealed class ParameterWriter(CSharpCompilation compilation)
{
    const string CompilerServices = "System.Runtime.CompilerServices";
    const string InteropServices = "System.Runtime.InteropServices";

    /// <summary>These say what the type, a modifier or the default value says. C# forbids most of them.</summary>
    static readonly HashSet<string> ImpliedAttributes =
    [
        "System.ParamArrayAttribute",
        $"{CompilerServices}.DateTimeConstantAttribute",
        $"{CompilerServices}.DecimalConstantAttribute",
        $"{CompilerServices}.DynamicAttribute",
        $"{CompilerServices}.IsReadOnlyAttribute",
        $"{CompilerServices}.NativeIntegerAttribute",
        $"{CompilerServices}.NullableAttribute",
        $"{CompilerServices}.ParamCollectionAttribute",
        $"{CompilerServices}.RequiresLocationAttribute",
        $"{CompilerServices}.ScopedRefAttribute",
        $"{CompilerServices}.TupleElementNamesAttribute",
        $"{InteropServices}.DefaultParameterValueAttribute",
        $"{InteropServices}.OptionalAttribute",
    ];

    readonly TypeCodeWriter types = new(compilation);

    /// <summary>How to pass a parameter on. For any other declaration, it is the name.</summary>
    public static string AsArgument(ISymbol symbol)
    {
        var keyword = (symbol as IParameterSymbol)?.RefKind switch
        {
            RefKind.Ref => "ref ",
            RefKind.Out => "out ",
            RefKind.In or RefKind.RefReadOnlyParameter => "in ",
            _ => "",
        };
        return keyword + DeclarationFacts.IdentifierOf(symbol);
    }

    public string ListOf(ISymbol owner) => string.Join(", ", DeclarationFacts.ParametersOf(owner).Select(Of));

    /// <summary>A parameter without its attributes and its default value.</summary>
    public string Plain(IParameterSymbol parameter) =>
        SignatureWriter.Words([
            .. ModifiersOf(parameter),
            types.Of(parameter.Type),
            DeclarationFacts.IdentifierOf(parameter),
        ]);

    public string Of(IParameterSymbol parameter)
    {
        var words = parameter.GetAttributes().Where(IsRepeated).Select(Attribute).ToList();
        var hasEqualsSign = TakesEqualsSign(parameter);
        if (!hasEqualsSign)
        {
            words.AddRange(DefaultAsAttributes(parameter));
        }

        words.AddRange(ModifiersOf(parameter));
        words.Add(types.Of(parameter.Type));
        words.Add(DeclarationFacts.IdentifierOf(parameter));
        if (hasEqualsSign)
        {
            words.Add($"= {DefaultOf(parameter)}");
        }

        return SignatureWriter.Words(words);
    }

    // Attributes can give a default to any parameter. After '=' stands only what C# allows there.
    static bool TakesEqualsSign(IParameterSymbol parameter)
    {
        var later = DeclarationFacts.ParametersOf(parameter.ContainingSymbol).Skip(parameter.Ordinal + 1);
        var isLastOptional = later.All(next => next.IsParams || HasPlainDefault(next) || IsValueOfSetter(next));
        return HasPlainDefault(parameter) && isLastOptional;
    }

    static bool IsValueOfSetter(IParameterSymbol parameter) =>
        parameter is { IsImplicitlyDeclared: true, Name: "value" };

    static bool HasPlainDefault(IParameterSymbol parameter)
    {
        if (!parameter.HasExplicitDefaultValue || parameter.RefKind is RefKind.Ref or RefKind.Out)
        {
            return false;
        }

        return parameter.ExplicitDefaultValue switch
        {
            null => true,
            DateTime => false,
            _ => parameter.Type.IsValueType || parameter.Type.SpecialType == SpecialType.System_String,
        };
    }

    IEnumerable<string> ModifiersOf(IParameterSymbol parameter)
    {
        if (parameter is { Ordinal: 0, ContainingSymbol: IMethodSymbol { IsExtensionMethod: true } })
        {
            yield return "this";
        }

        // Both 'params' and 'out' imply 'scoped'.
        var isScoped = parameter is { ScopedKind: not ScopedKind.None, RefKind: not RefKind.Out };
        if (parameter.IsParams)
        {
            yield return "params";
        }
        else if (isScoped && compilation.LanguageVersion >= LanguageVersion.CSharp11)
        {
            yield return "scoped";
        }

        yield return DeclarationModifiers.RefKindOf(parameter);
    }

    string DefaultOf(IParameterSymbol parameter)
    {
        if (parameter.ExplicitDefaultValue is { } value)
        {
            return types.Constant(value, TypeFacts.NonNullable(parameter.Type));
        }

        return TypeFacts.IsFound(parameter.Type) && parameter.Type.IsReferenceType ? "null" : "default";
    }

    IEnumerable<string> DefaultAsAttributes(IParameterSymbol parameter)
    {
        if (parameter.IsOptional)
        {
            yield return $"[global::{InteropServices}.Optional]";
        }

        if (!parameter.HasExplicitDefaultValue)
        {
            yield break;
        }

        yield return parameter.ExplicitDefaultValue switch
        {
            DateTime date => $"[global::{CompilerServices}.DateTimeConstant({ScalarLiteral.Of(date.Ticks)})]",
            decimal number => $"[global::{CompilerServices}.DecimalConstant({DecimalArguments(number)})]",
            null => $"[global::{InteropServices}.DefaultParameterValue(null)]",
            _ => $"[global::{InteropServices}.DefaultParameterValue({DefaultOf(parameter)})]",
        };
    }

    static string DecimalArguments(decimal number)
    {
        var bits = decimal.GetBits(number);
        object[] arguments = [number.Scale, (byte)(decimal.IsNegative(number) ? 1 : 0), bits[2], bits[1], bits[0]];
        return string.Join(", ", arguments.Select(ScalarLiteral.Of));
    }

    // A library may have its own, internal copy of an attribute, which this project cannot name.
    bool IsRepeated(AttributeData attribute) =>
        attribute.AttributeClass is { } type
        && !ImpliedAttributes.Contains(type.ToDisplayString())
        && (attribute.ApplicationSyntaxReference is not null || CanName(attribute, type));

    bool CanName(AttributeData attribute, INamedTypeSymbol type) =>
        IsBound(attribute) && compilation.IsSymbolAccessibleWithin(type, compilation.Assembly);

    static bool IsBound(AttributeData attribute) =>
        attribute.AttributeConstructor?.Parameters.Length == attribute.ConstructorArguments.Length
        && attribute.ConstructorArguments.Concat(attribute.NamedArguments.Select(named => named.Value)).All(IsBound);

    static bool IsBound(TypedConstant constant) =>
        constant.Kind switch
        {
            TypedConstantKind.Error => false,
            TypedConstantKind.Array => constant.IsNull || constant.Values.All(IsBound),
            _ => true,
        };

    string Attribute(AttributeData attribute)
    {
        if (!IsBound(attribute))
        {
            return $"[{attribute.ApplicationSyntaxReference!.GetSyntax()}]";
        }

        var arguments = attribute
            .ConstructorArguments.Zip(attribute.AttributeConstructor!.Parameters, ConstructorArgument)
            .Concat(attribute.NamedArguments.Select(named => $"{TypeText.Identifier(named.Key)} = {Of(named.Value)}"))
            .ToList();
        var argumentList = arguments.Count == 0 ? "" : $"({string.Join(", ", arguments)})";
        return $"[{types.WithoutAnnotations(attribute.AttributeClass!)}{argumentList}]";
    }

    // Without the cast, another constructor might fit better.
    string ConstructorArgument(TypedConstant constant, IParameterSymbol parameter) =>
        parameter.Type.SpecialType == SpecialType.System_Object ? $"(object)({Of(constant)})" : Of(constant);

    string Of(TypedConstant constant) =>
        constant switch
        {
            { Type: null } => "null",
            { IsNull: true } => $"default({types.WithoutAnnotations(constant.Type)})",
            { Kind: TypedConstantKind.Array } =>
                $"new {types.WithoutAnnotations(constant.Type)} {{ {string.Join(", ", constant.Values.Select(Of))} }}",
            { Value: ITypeSymbol type } => $"typeof({types.WithoutAnnotations(type)})",
            _ => types.Constant(constant.Value!, constant.Type),
        };
}
