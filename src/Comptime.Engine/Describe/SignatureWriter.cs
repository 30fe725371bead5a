namespace Comptime.Engine.Describe;

/// <summary>Writes the header of a declaration: all that stands between its modifiers and its body.</summary>
sealed class SignatureWriter(CSharpCompilation compilation)
{
    readonly TypeCodeWriter types = new(compilation);
    readonly ParameterWriter parameters = new(compilation);
    readonly ConstraintWriter constraints = new(compilation);

    public string Of(ISymbol symbol) =>
        symbol switch
        {
            IMethodSymbol method => OfMethod(method),
            IPropertySymbol { IsIndexer: true } => $"{TypeAndName(symbol)}[{parameters.ListOf(symbol)}]",
            IFieldSymbol { ContainingType.TypeKind: TypeKind.Enum } => DeclarationFacts.IdentifierOf(symbol),
            IPropertySymbol or IFieldSymbol or ILocalSymbol => TypeAndName(symbol),
            IEventSymbol => $"event {TypeAndName(symbol)}",
            IParameterSymbol parameter => parameters.Of(parameter),
            INamedTypeSymbol { TypeKind: not TypeKind.Error, IsAnonymousType: false } type => OfType(type),
            ITypeSymbol type => types.Of(type),
            _ => DeclarationFacts.IdentifierOf(symbol),
        };

    /// <summary>The header that implements a member of an interface explicitly. Anything else has none.</summary>
    public string AsExplicit(ISymbol member)
    {
        if (member.ContainingType is not { TypeKind: TypeKind.Interface } contract)
        {
            return "";
        }

        var prefix = types.Of(TypeFacts.NonNullable(contract)) + ".";
        var header = $"{ResultOf(member)} {prefix}{DeclarationFacts.IdentifierOf(member)}";

        // No caller sees these parameters, so a default value or caller information would only cause a warning.
        var parameterList = string.Join(", ", DeclarationFacts.ParametersOf(member).Select(parameters.Plain));
        return (DeclarationFacts.KindOf(member), member) switch
        {
            ("Operator", IMethodSymbol method) => $"{OperatorName(method, prefix)}({parameterList})",
            ("Method", IMethodSymbol method) => Words(
                $"{header}{TypeParameterList(method)}({parameterList})",
                constraints.OfExplicitImplementation(method)
            ),
            ("Indexer", _) => $"{header}[{parameterList}]",
            ("Property", _) => header,
            ("Event", _) => $"event {header}",
            _ => "",
        };
    }

    /// <summary>Joins the words that are not empty.</summary>
    public static string Words(params IEnumerable<string> words) =>
        string.Join(" ", words.Where(word => word.Length > 0));

    static string TypeParameterList(ISymbol symbol)
    {
        var names = DeclarationFacts.TypeParametersOf(symbol).Select(WithVariance).ToList();
        return names.Count == 0 ? "" : $"<{string.Join(", ", names)}>";
    }

    static string WithVariance(ITypeParameterSymbol parameter) =>
        parameter.Variance switch
        {
            VarianceKind.In => $"in {DeclarationFacts.IdentifierOf(parameter)}",
            VarianceKind.Out => $"out {DeclarationFacts.IdentifierOf(parameter)}",
            _ => DeclarationFacts.IdentifierOf(parameter),
        };

    static string KeywordOf(INamedTypeSymbol type) =>
        type switch
        {
            { IsRecord: true, IsValueType: true } => "record struct",
            { IsRecord: true } => "record",
            { TypeKind: TypeKind.Struct } => "struct",
            { TypeKind: TypeKind.Interface } => "interface",
            { TypeKind: TypeKind.Enum } => "enum",
            _ => "class",
        };

    static string KeywordOfAccessor(IMethodSymbol accessor) =>
        accessor.MethodKind switch
        {
            MethodKind.PropertyGet => "get",
            MethodKind.PropertySet => accessor.IsInitOnly ? "init" : "set",
            MethodKind.EventAdd => "add",
            _ => "remove",
        };

    static ISymbol? ExplicitlyImplementedBy(ISymbol member) =>
        member switch
        {
            IMethodSymbol method => method.ExplicitInterfaceImplementations.FirstOrDefault(),
            IPropertySymbol property => property.ExplicitInterfaceImplementations.FirstOrDefault(),
            IEventSymbol @event => @event.ExplicitInterfaceImplementations.FirstOrDefault(),
            _ => null,
        };

    string OfType(INamedTypeSymbol type)
    {
        var name = DeclarationFacts.IdentifierOf(type) + TypeParameterList(type);
        var header = type switch
        {
            { IsExtension: true } => $"extension{TypeParameterList(type)}({parameters.ListOf(type)})",
            { DelegateInvokeMethod: { } invoke } => $"delegate {ResultOf(invoke)} {name}({parameters.ListOf(type)})",
            _ => $"{KeywordOf(type)} {name}",
        };
        return Words(header, constraints.Of(type));
    }

    string OfMethod(IMethodSymbol method)
    {
        var parameterList = $"({parameters.ListOf(method)})";
        return DeclarationFacts.KindOf(method) switch
        {
            "Accessor" => KeywordOfAccessor(method),
            "Constructor" => DeclarationFacts.IdentifierOf(method) + parameterList,
            "Finalizer" => $"~{DeclarationFacts.IdentifierOf(method)}()",
            "Operator" => OperatorName(method, InterfacePrefix(method)) + parameterList,
            _ => Words(TypeAndName(method) + TypeParameterList(method) + parameterList, ConstraintsOf(method)),
        };
    }

    string ConstraintsOf(IMethodSymbol method) =>
        ExplicitlyImplementedBy(method) is null ? constraints.Of(method) : constraints.OfExplicitImplementation(method);

    string OperatorName(IMethodSymbol method, string interfacePrefix)
    {
        var name = DeclarationFacts.NameOf(method);
        var keywords = Words($"{interfacePrefix}operator", SyntaxFacts.IsCheckedOperator(name) ? "checked" : "");
        return name switch
        {
            WellKnownMemberNames.ImplicitConversionName => $"implicit {keywords} {ResultOf(method)}",
            WellKnownMemberNames.ExplicitConversionName or WellKnownMemberNames.CheckedExplicitConversionName =>
                $"explicit {keywords} {ResultOf(method)}",
            _ => $"{ResultOf(method)} {keywords} {SyntaxFacts.GetText(SyntaxFacts.GetOperatorKind(name))}",
        };
    }

    string TypeAndName(ISymbol member) =>
        $"{ResultOf(member)} {InterfacePrefix(member)}{DeclarationFacts.IdentifierOf(member)}";

    string ResultOf(ISymbol member) =>
        Words(DeclarationModifiers.RefKindOf(member), types.Of(DeclarationFacts.TypeOf(member, compilation)));

    string InterfacePrefix(ISymbol member) =>
        ExplicitlyImplementedBy(member) is { } implemented ? types.Of(implemented.ContainingType) + "." : "";
}
