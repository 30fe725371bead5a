namespace Comptime.Model;

/// <summary>
/// Finds what a call takes from the code around it. Constants and local functions can be taken to the build; run-time state cannot
/// (CT0002).
/// </summary>
sealed class CaptureAnalysis
{
    readonly MacroCatalog catalog;
    readonly SyntaxNode call;
    readonly HashSet<SyntaxNode> visited = [];
    readonly List<StatementSyntax> locals = [];

    public CaptureAnalysis(MacroReference reference, MacroCatalog catalog)
    {
        (this.catalog, call) = (catalog, reference.Node);
        Error = call.DescendantNodes()
            .Prepend(call)
            .Select(node => Check(node, call))
            .FirstOrDefault(objection => objection is not null);
    }

    public Diagnostic? Error { get; }

    /// <summary>The local constants and functions that the call needs.</summary>
    public IReadOnlyList<StatementSyntax> Locals => locals;

    Diagnostic? Check(SyntaxNode node, SyntaxNode scope)
    {
        var (objection, fix) = node switch
        {
            ThisExpressionSyntax or BaseExpressionSyntax or FieldExpressionSyntax when !SymbolFacts.IsInNameOf(node) =>
                ($"'{node}' exists only at run time. Pass a constant, or use a static member.", null),
            MemberBindingExpressionSyntax
                when !scope.Contains(node.FirstAncestorOrSelf<ConditionalAccessExpressionSyntax>()) => (
                "What stands before '?.' is decided at run time. Call the macro with '.' on a constant.",
                null
            ),
            SingleVariableDesignationSyntax variable when IsPlainArgument(variable) && IsUsedOutside(variable) => (
                $"'{variable}' is set at build time, but used outside the call at run time. Have the macro return it, in a tuple if need be.",
                null
            ),
            SimpleNameSyntax name
                when SymbolFacts.MeaningOf(name, catalog.Model(name)) is { } symbol
                    && !IsDeclaredIn(symbol, scope)
                    && !SymbolFacts.IsInNameOf(name) => Judge(name, symbol),
            _ => default((string?, CodeFixKind?)),
        };
        return objection is null ? null : MisuseDiagnostics.NotKnown.At(node.GetLocation(), objection, fix);
    }

    (string?, CodeFixKind?) Judge(SimpleNameSyntax name, ISymbol symbol) =>
        symbol switch
        {
            ILocalSymbol { IsConst: true } or IMethodSymbol { MethodKind: MethodKind.LocalFunction } => (
                Take(symbol),
                null
            ),
            ILocalSymbol => (
                $"'{name}' is a variable, so its value is not known at build time. Make it const, or pass a literal.",
                CodeFixKind.MakeConst
            ),
            IParameterSymbol or IRangeVariableSymbol when name.Parent is not NameColonSyntax => (
                $"'{name}' gets its value at run time. Pass a constant, or make the code around this call a macro too.",
                null
            ),
            ITypeParameterSymbol => (OpenType(symbol), null),
            IFieldSymbol
            or IPropertySymbol
            or IMethodSymbol
            or IEventSymbol when !symbol.IsStatic && UsesThis(name, symbol) => (
                $"'{name}' belongs to an instance, which exists only at run time. Make it const or static.",
                null
            ),
            IFieldSymbol { IsStatic: true, IsConst: false, IsReadOnly: false }
            or IPropertySymbol { IsStatic: true, SetMethod: not null } when IsPlainArgument(name) => (
                $"'{name}' can change at run time, so its value is not known at build time. Make it const or readonly.",
                null
            ),
            _ => (OpenTypeUsedBy(symbol) is { } open ? OpenType(open) : null, null),
        };

    string? Take(ISymbol local)
    {
        var declaration = (StatementSyntax)SymbolFacts.Declarations(local).First();
        if (!visited.Add(declaration))
        {
            return null;
        }

        locals.Add(declaration);
        var objection = declaration
            .DescendantNodes()
            .Select(node => Check(node, declaration))
            .FirstOrDefault(objection => objection is not null);
        return objection is null ? null : $"'{local.Name}' needs run-time state: {objection.GetMessage(null)}";
    }

    // A member of an open generic type has one value, as long as it makes no use of the type parameters.
    ITypeSymbol? OpenTypeUsedBy(ISymbol symbol)
    {
        if (symbol is ITypeSymbol type)
        {
            return FirstOpen([type]);
        }

        var arguments = (symbol as IMethodSymbol)?.TypeArguments ?? [];
        return FirstOpen(arguments)
            ?? (
                symbol is { IsStatic: true, ContainingType: { } owner } && FirstOpen([owner]) is not null
                    ? SymbolFacts
                        .Declarations(symbol)
                        .Where(catalog.Owns)
                        .Where(visited.Add)
                        .SelectMany(declaration => declaration.DescendantNodes())
                        .OfType<SimpleNameSyntax>()
                        .Select(name => SymbolFacts.MeaningOf(name, catalog.Model(name)))
                        .Select(used =>
                            used is ITypeParameterSymbol { DeclaringType: not null } open ? open
                            : used is null or ITypeParameterSymbol ? null
                            : OpenTypeUsedBy(used)
                        )
                        .FirstOrDefault(open => open is not null)
                    : null
            );
    }

    ITypeSymbol? FirstOpen(IEnumerable<ITypeSymbol> types) =>
        types
            .SelectMany(SymbolFacts.Parts)
            .FirstOrDefault(part =>
                part is ITypeParameterSymbol
                && !IsDeclaredIn(part, call)
                && !visited.Any(declaration => IsDeclaredIn(part, declaration))
            );

    bool IsUsedOutside(SingleVariableDesignationSyntax designation)
    {
        var model = catalog.Model(designation);
        var variable = model.GetDeclaredSymbol(designation);
        return IdentifierIndex
            .Names(designation.SyntaxTree, [designation.Identifier.ValueText])
            .Any(name =>
                !call.Contains(name)
                && SymbolEqualityComparer.Default.Equals(SymbolFacts.MeaningOf(name, model), variable)
            );
    }

    // A lambda is code for the build, like a macro's body, and may use any static member.
    bool IsPlainArgument(SyntaxNode name) =>
        call.Contains(name)
        && !name.Ancestors()
            .TakeWhile(ancestor => ancestor != call)
            .Any(ancestor => ancestor is AnonymousFunctionExpressionSyntax);

    static string OpenType(ISymbol parameter) =>
        $"'{parameter.Name}' is a type parameter, so it is not known at build time. Call the macro with an actual type.";

    static bool UsesThis(SimpleNameSyntax name, ISymbol member) =>
        member is not IMethodSymbol { MethodKind: MethodKind.Constructor }
        && name.Parent switch
        {
            MemberAccessExpressionSyntax access => access.Expression == name
                && !name.Ancestors().Any(ancestor => ancestor is ExpressionColonSyntax),
            AssignmentExpressionSyntax { Parent: InitializerExpressionSyntax } assignment => assignment.Left != name,
            MemberBindingExpressionSyntax or NameColonSyntax or NameEqualsSyntax or ExpressionColonSyntax => false,
            _ => true,
        };

    static bool IsDeclaredIn(ISymbol symbol, SyntaxNode scope) =>
        symbol.Locations.Any(location =>
            location.SourceTree == scope.SyntaxTree && scope.Span.Contains(location.SourceSpan)
        );
}
