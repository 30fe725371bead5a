using Comptime.Engine.Text;

namespace Comptime.Engine.Describe;

/// <summary>What a declaration is, what it is called, and what is around it.</summary>
static class DeclarationFacts
{
    /// <returns>The name of a <c>MacroDeclarationKind</c>.</returns>
    public static string KindOf(ISymbol symbol) =>
        symbol switch
        {
            ITypeSymbol type => KindOf(type.TypeKind),
            IMethodSymbol { ExplicitInterfaceImplementations: [var implemented, ..] } => KindOf(implemented.MethodKind),
            IMethodSymbol method => KindOf(method.MethodKind),
            IFieldSymbol => "Field",
            IPropertySymbol { IsIndexer: true } => "Indexer",
            IPropertySymbol => "Property",
            IEventSymbol => "Event",
            IParameterSymbol => "Parameter",
            ILocalSymbol or IRangeVariableSymbol => "Local",
            _ => "Other",
        };

    /// <summary>The name as reflection has it, but without the interface of an explicit implementation.</summary>
    public static string NameOf(ISymbol symbol)
    {
        var name = symbol is IPropertySymbol { IsIndexer: true } ? symbol.MetadataName : symbol.Name;
        var lastDot = name.LastIndexOf('.');

        // The dot in '.ctor' is part of the name.
        return lastDot > 0 ? name[(lastDot + 1)..] : name;
    }

    public static string IdentifierOf(ISymbol symbol)
    {
        if (symbol is IPropertySymbol { IsIndexer: true } or IParameterSymbol { IsThis: true })
        {
            return "this";
        }

        if (KindOf(symbol) is "Constructor" or "Finalizer")
        {
            return IdentifierOf(symbol.ContainingType);
        }

        // These are keywords only in some places, and a macro may splice the name anywhere.
        var name = NameOf(symbol);
        var isTypeKeyword = symbol is ITypeSymbol && SyntaxFacts.GetContextualKeywordKind(name) != SyntaxKind.None;
        return isTypeKeyword || name is "await" or "field" ? "@" + name : TypeText.Identifier(name);
    }

    public static string NamespaceOf(ISymbol symbol) =>
        symbol.ContainingNamespace is { IsGlobalNamespace: false } space ? space.ToDisplayString() : "";

    public static ITypeSymbol TypeOf(ISymbol symbol, Compilation compilation) =>
        symbol switch
        {
            INamedTypeSymbol { IsExtension: true, ExtensionParameter: { } receiver } => receiver.Type,
            ITypeSymbol type => type,
            IMethodSymbol method => method.ReturnType,
            IFieldSymbol field => field.Type,
            IPropertySymbol property => property.Type,
            IEventSymbol @event => @event.Type,
            IParameterSymbol parameter => parameter.Type,
            ILocalSymbol local => local.Type,
            IDiscardSymbol discard => discard.Type,
            IRangeVariableSymbol variable => Code.CodeMeaning.TypeOf(variable, compilation),
            _ => compilation.GetSpecialType(SpecialType.System_Void),
        };

    /// <summary>The declaration around another, as it stands in the source. A namespace is none.</summary>
    public static ISymbol? ParentOf(ISymbol symbol)
    {
        if (symbol is IMethodSymbol { AssociatedSymbol: { } propertyOrEvent })
        {
            return propertyOrEvent;
        }

        return symbol.ContainingSymbol switch
        {
            INamespaceSymbol or IModuleSymbol or IAssemblySymbol => null,
            IMethodSymbol { MethodKind: MethodKind.DelegateInvoke } => symbol.ContainingType,
            IMethodSymbol { Name: WellKnownMemberNames.TopLevelStatementsEntryPointMethodName } =>
                symbol.ContainingType,
            _ => symbol.ContainingSymbol,
        };
    }

    public static INamedTypeSymbol? TypeAround(ISymbol symbol) =>
        SymbolFacts.ContainingTypes(symbol).FirstOrDefault(type => !type.IsExtension);

    public static IEnumerable<IParameterSymbol> ParametersOf(ISymbol symbol) =>
        symbol switch
        {
            IMethodSymbol method => method.Parameters,
            IPropertySymbol property => property.Parameters,
            INamedTypeSymbol { DelegateInvokeMethod: { } invoke } => invoke.Parameters,
            INamedTypeSymbol { IsExtension: true, ExtensionParameter: { } receiver } => [receiver],
            INamedTypeSymbol type => type.InstanceConstructors.FirstOrDefault(IsPrimaryConstructor)?.Parameters ?? [],
            _ => [],
        };

    public static IEnumerable<ITypeParameterSymbol> TypeParametersOf(ISymbol symbol) =>
        symbol switch
        {
            IMethodSymbol method => method.TypeParameters,
            INamedTypeSymbol type => type.TypeParameters,
            _ => [],
        };

    /// <summary>Those of the types and methods around a declaration, outermost first, and then its own.</summary>
    public static IEnumerable<ITypeParameterSymbol> TypeParametersInScope(ISymbol? symbol)
    {
        if (symbol is null)
        {
            return [];
        }

        return TypeParametersInScope(symbol.ContainingSymbol).Concat(TypeParametersOf(symbol));
    }

    static bool IsPrimaryConstructor(IMethodSymbol constructor) =>
        !constructor.IsImplicitlyDeclared
        && SymbolIdentity.PartsOf(constructor).Any(part => part is TypeDeclarationSyntax);

    static string KindOf(TypeKind kind) =>
        kind switch
        {
            TypeKind.Class => "Class",
            TypeKind.Struct => "Struct",
            TypeKind.Interface => "Interface",
            TypeKind.Enum => "Enum",
            TypeKind.Delegate => "Delegate",
            TypeKind.TypeParameter => "TypeParameter",
            TypeKind.Array => "Array",
            TypeKind.Extension => "Extension",
            _ => "Other",
        };

    static string KindOf(MethodKind kind) =>
        kind switch
        {
            MethodKind.Constructor or MethodKind.StaticConstructor => "Constructor",
            MethodKind.Destructor => "Finalizer",
            MethodKind.UserDefinedOperator or MethodKind.BuiltinOperator or MethodKind.Conversion => "Operator",
            MethodKind.PropertyGet or MethodKind.PropertySet => "Accessor",
            MethodKind.EventAdd or MethodKind.EventRemove or MethodKind.EventRaise => "Accessor",
            MethodKind.LocalFunction => "LocalFunction",
            MethodKind.AnonymousFunction or MethodKind.FunctionPointerSignature => "Other",
            _ => "Method",
        };
}
