using Comptime.Engine.Load;

namespace Comptime.Engine.Describe;

/// <summary>The modifiers that Roslyn keeps in a different place for each kind of symbol.</summary>
static class DeclarationModifiers
{
    public static string AccessibilityOf(ISymbol symbol) =>
        symbol is INamedTypeSymbol { IsFileLocal: true } ? "file" : SyntaxFacts.GetText(symbol.DeclaredAccessibility);

    /// <summary>The most that a type in the namespace may have, if its members name this declaration.</summary>
    public static string AccessibilityBeside(ISymbol symbol)
    {
        IEnumerable<ISymbol> named = symbol is ITypeSymbol type ? SymbolFacts.SelfAndComponentTypes(type) : [symbol];
        var isPublic = named
            .SelectMany(part => SymbolFacts.ContainingTypes(part).Append(part))
            .All(part => part.DeclaredAccessibility is Accessibility.Public or Accessibility.NotApplicable);
        return isPublic ? "public" : "internal";
    }

    public static string RefKindOf(ISymbol symbol) =>
        symbol switch
        {
            IParameterSymbol { RefKind: RefKind.Out } => "out",
            IParameterSymbol { RefKind: RefKind.In } => "in",
            IParameterSymbol parameter => KeywordsOf(parameter.RefKind),
            IMethodSymbol method => KeywordsOf(method.RefKind),
            IPropertySymbol property => KeywordsOf(property.RefKind),
            IFieldSymbol field => KeywordsOf(field.RefKind),
            ILocalSymbol local => KeywordsOf(local.RefKind),
            INamedTypeSymbol { DelegateInvokeMethod: { } invoke } => KeywordsOf(invoke.RefKind),
            _ => "",
        };

    public static bool IsRequired(ISymbol symbol) =>
        symbol is IPropertySymbol { IsRequired: true } or IFieldSymbol { IsRequired: true };

    public static bool IsPartial(ISymbol symbol)
    {
        if (symbol is IMethodSymbol { AssociatedSymbol: { } propertyOrEvent })
        {
            return IsPartial(propertyOrEvent);
        }

        if (symbol is IEventSymbol { OriginalDefinition.IsPartialDefinition: true })
        {
            return true;
        }

        // The syntax of a primary constructor is that of its type, whose modifiers are not its own.
        return SymbolIdentity
            .PartsOf(symbol)
            .OfType<MemberDeclarationSyntax>()
            .Where(part => symbol is ITypeSymbol || part is not TypeDeclarationSyntax)
            .Any(part => part.Modifiers.Any(SyntaxKind.PartialKeyword));
    }

    public static bool IsReadOnly(ISymbol symbol, WorkingCompilation project) =>
        symbol switch
        {
            IPropertySymbol => new MemberLists(project).SetterOf(symbol) is null,
            IFieldSymbol field => field.IsReadOnly,
            IMethodSymbol method => method.IsReadOnly,
            ITypeSymbol type => type.IsReadOnly,
            IParameterSymbol parameter => parameter.RefKind is RefKind.In or RefKind.RefReadOnlyParameter,
            _ => false,
        };

    public static bool IsInitOnly(ISymbol symbol, WorkingCompilation project) =>
        (new MemberLists(project).SetterOf(symbol) ?? symbol) is IMethodSymbol { IsInitOnly: true };

    /// <summary>The method that has a member's body: the second half of a partial one, or a getter.</summary>
    public static IMethodSymbol? MethodWithBody(ISymbol symbol) =>
        (SymbolIdentity.ImplementationOf(symbol) ?? symbol.OriginalDefinition) switch
        {
            IMethodSymbol method => method,
            IPropertySymbol property => property.GetMethod,
            _ => null,
        };

    static string KeywordsOf(RefKind kind) =>
        kind switch
        {
            RefKind.None => "",
            RefKind.Ref => "ref",
            _ => "ref readonly",
        };
}
