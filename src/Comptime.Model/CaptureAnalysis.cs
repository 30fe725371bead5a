namespace Comptime.Model;

/// <summary>
/// Finds what a call takes from the code around it. Constants and local functions can be taken to the build; run-time
/// state cannot (CT0002).
/// </summary>
sealed class CaptureAnalysis
{
    readonly MacroCatalog catalog;
    readonly SyntaxNode call;
    readonly OpenTypeSearch openTypes;
    readonly HashSet<SyntaxNode> visitedDeclarations = [];
    readonly List<StatementSyntax> locals = [];

    public CaptureAnalysis(MacroReference reference, MacroCatalog catalog)
    {
        this.catalog = catalog;
        call = reference.Node;
        openTypes = new OpenTypeSearch(catalog, call, visitedDeclarations);
        Error = FirstErrorIn(call);
    }

    /// <summary>The first use of run-time state, or null if there is none.</summary>
    public Diagnostic? Error { get; }

    /// <summary>The local constants and functions that the call needs.</summary>
    public IReadOnlyList<StatementSyntax> Locals => locals;

    /// <param name="scope">The call, or the declaration of a local that it needs.</param>
    Diagnostic? FirstErrorIn(SyntaxNode scope)
    {
        foreach (var node in scope.DescendantNodesAndSelf())
        {
            if (Check(node, scope) is { } error)
            {
                return error;
            }
        }

        return null;
    }

    Diagnostic? Check(SyntaxNode node, SyntaxNode scope) =>
        node switch
        {
            ThisExpressionSyntax or BaseExpressionSyntax or FieldExpressionSyntax => CheckInstanceKeyword(node),
            MemberBindingExpressionSyntax binding => CheckConditionalAccess(binding, scope),
            SingleVariableDesignationSyntax variable => CheckDeclaredVariable(variable),
            SimpleNameSyntax name => CheckName(name, scope),
            _ => null,
        };

    static Diagnostic? CheckInstanceKeyword(SyntaxNode keyword)
    {
        if (SymbolFacts.IsInNameOf(keyword))
        {
            return null;
        }

        return NotKnown(keyword, $"'{keyword}' exists only at run time. Pass a constant, or use a static member.");
    }

    // In 'text?.Shout()', the call is '.Shout()', and its receiver stands outside it.
    static Diagnostic? CheckConditionalAccess(MemberBindingExpressionSyntax binding, SyntaxNode scope)
    {
        if (scope.Contains(binding.FirstAncestorOrSelf<ConditionalAccessExpressionSyntax>()))
        {
            return null;
        }

        return NotKnown(
            binding,
            "What stands before '?.' is decided at run time. Call the macro with '.' on a constant."
        );
    }

    // The variable of 'out var n' or 'is int n' is in scope after the call, too.
    Diagnostic? CheckDeclaredVariable(SingleVariableDesignationSyntax variable)
    {
        if (!IsInCallOutsideLambdas(variable) || !IsUsedOutsideCall(variable))
        {
            return null;
        }

        return NotKnown(
            variable,
            $"'{variable}' is set at build time, but used outside the call at run time. "
                + "Have the macro return it, in a tuple if need be."
        );
    }

    Diagnostic? CheckName(SimpleNameSyntax name, SyntaxNode scope)
    {
        var symbol = SymbolFacts.MeaningOf(name, catalog.ModelOf(name));
        if (symbol is null || SymbolFacts.IsDeclaredIn(symbol, scope) || SymbolFacts.IsInNameOf(name))
        {
            return null;
        }

        if (symbol is ILocalSymbol { IsConst: true } or IMethodSymbol { MethodKind: MethodKind.LocalFunction })
        {
            return CaptureLocal(name, symbol);
        }

        return CheckVariable(name, symbol) ?? CheckMember(name, symbol) ?? CheckTypeParameters(name, symbol);
    }

    /// <summary>Adds a local constant or function to <see cref="Locals"/>, and checks its code in turn.</summary>
    Diagnostic? CaptureLocal(SimpleNameSyntax name, ISymbol local)
    {
        var declaration = (StatementSyntax)SymbolFacts.Declarations(local).First();
        if (!visitedDeclarations.Add(declaration))
        {
            return null;
        }

        locals.Add(declaration);
        if (FirstErrorIn(declaration) is not { } cause)
        {
            return null;
        }

        return NotKnown(name, $"'{local.Name}' needs run-time state: {cause.GetMessage(null)}");
    }

    static Diagnostic? CheckVariable(SimpleNameSyntax name, ISymbol symbol)
    {
        if (symbol is ILocalSymbol)
        {
            return NotKnown(
                name,
                $"'{name}' is a variable, so its value is not known at build time. Make it const, or pass a literal.",
                CodeFixKind.MakeConst
            );
        }

        var isArgumentLabel = name.Parent is NameColonSyntax;
        if (symbol is IParameterSymbol or IRangeVariableSymbol && !isArgumentLabel)
        {
            return NotKnown(
                name,
                $"'{name}' gets its value at run time. Pass a constant, or make the code around this call a macro too."
            );
        }

        return null;
    }

    Diagnostic? CheckMember(SimpleNameSyntax name, ISymbol symbol)
    {
        if (IsInstanceMember(symbol) && HasImplicitThis(name))
        {
            return NotKnown(
                name,
                $"'{name}' belongs to an instance, which exists only at run time. Make it const or static."
            );
        }

        if (IsMutableStatic(symbol) && IsInCallOutsideLambdas(name))
        {
            return NotKnown(
                name,
                $"'{name}' can change at run time, so its value is not known at build time. Make it const or readonly."
            );
        }

        return null;
    }

    Diagnostic? CheckTypeParameters(SimpleNameSyntax name, ISymbol symbol)
    {
        var typeParameter = symbol as ITypeParameterSymbol ?? openTypes.FirstUsedBy(symbol);
        if (typeParameter is null)
        {
            return null;
        }

        return NotKnown(
            name,
            $"'{typeParameter.Name}' is a type parameter, so it is not known at build time. "
                + "Call the macro with an actual type."
        );
    }

    bool IsUsedOutsideCall(SingleVariableDesignationSyntax designation)
    {
        var model = catalog.ModelOf(designation);
        var variable = model.GetDeclaredSymbol(designation);
        return IdentifierIndex
            .NamesIn(ScopeOf(designation))[designation.Identifier.ValueText]
            .Where(name => !call.Contains(name))
            .Any(name => SymbolEqualityComparer.Default.Equals(SymbolFacts.MeaningOf(name, model), variable));
    }

    /// <summary>Code that holds all the uses of a variable. Top-level statements share their variables.</summary>
    static SyntaxNode ScopeOf(SingleVariableDesignationSyntax variable) =>
        variable.Ancestors().First(node => EndsScope(node) && node is not GlobalStatementSyntax);

    static bool EndsScope(SyntaxNode node) =>
        node is BlockSyntax or SwitchExpressionArmSyntax or MemberDeclarationSyntax or CompilationUnitSyntax;

    // A lambda is code for the build, like a macro's body, and may use any static member.
    bool IsInCallOutsideLambdas(SyntaxNode node)
    {
        if (!call.Contains(node))
        {
            return false;
        }

        var ancestorsInCall = node.Ancestors().TakeWhile(ancestor => ancestor != call);
        return !ancestorsInCall.Any(ancestor => ancestor is AnonymousFunctionExpressionSyntax);
    }

    static bool IsInstanceMember(ISymbol symbol) =>
        symbol switch
        {
            IMethodSymbol { MethodKind: MethodKind.Constructor } => false,
            IFieldSymbol or IPropertySymbol or IMethodSymbol or IEventSymbol => !symbol.IsStatic,
            _ => false,
        };

    static bool IsMutableStatic(ISymbol symbol) =>
        symbol switch
        {
            IFieldSymbol field => field.IsStatic && !field.IsConst && !field.IsReadOnly,
            IPropertySymbol property => property.IsStatic && property.SetMethod is not null,
            _ => false,
        };

    /// <summary>Whether the name of an instance member stands for <c>this.Name</c>.</summary>
    static bool HasImplicitThis(SimpleNameSyntax name) =>
        name.Parent switch
        {
            // 'Name.Length', but neither 'other.Name' nor 'other is { Name.Length: 1 }'.
            MemberAccessExpressionSyntax access => access.Expression == name && !IsInSubpatternName(name),

            // 'new Other { Text = Name }', but not 'new Other { Name = "" }'.
            AssignmentExpressionSyntax { Parent: InitializerExpressionSyntax } assignment => assignment.Left != name,

            // 'other?.Name', 'other is { Name: "" }' and 'new { Name = "" }'.
            MemberBindingExpressionSyntax or NameColonSyntax or ExpressionColonSyntax or NameEqualsSyntax => false,
            _ => true,
        };

    static bool IsInSubpatternName(SimpleNameSyntax name) =>
        name.Ancestors().Any(ancestor => ancestor is ExpressionColonSyntax);

    static Diagnostic NotKnown(SyntaxNode node, string message, CodeFixKind? fix = null) =>
        MisuseDiagnostics.NotKnown.At(node.GetLocation(), message, fix);
}
