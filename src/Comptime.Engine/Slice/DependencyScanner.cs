using System.Text;
using Comptime.Engine.Load;
using Microsoft.CodeAnalysis.Operations;

namespace Comptime.Engine.Slice;

/// <summary>Finds the <see cref="UnitDependencies"/> of one unit.</summary>
/// <remarks>Its syntax gives what the code names, and its operations give what the compiler adds.</remarks>
sealed partial class DependencyScanner
{
    readonly WorkingCompilation project;
    readonly SyntaxNode unit;
    readonly SemanticModel model;
    readonly TypeUses typeUses;
    readonly UnitDependencies dependencies = new();
    readonly StringBuilder digestInput = new();
    readonly HashSet<ISymbol> usedSymbols = new(SymbolEqualityComparer.Default);

    DependencyScanner(WorkingCompilation project, SyntaxNode unit)
    {
        this.project = project;
        this.unit = unit;
        model = project.ModelOf(unit);
        typeUses = new(project);
    }

    // They are the same for each name in the unit. To find one, Roslyn goes through all of its parts.
    List<INamedTypeSymbol> TypesAroundCode =>
        field ??= [.. unit.AncestorsAndSelf().OfType<TypeDeclarationSyntax>().Select(TypeDeclaredBy)];

    public static UnitDependencies ScanUnit(WorkingCompilation project, SyntaxNode unit)
    {
        var scanner = new DependencyScanner(project, unit);
        if (unit is MemberDeclarationSyntax)
        {
            foreach (var symbol in SymbolFacts.DeclaredBy(unit, scanner.model))
            {
                scanner.ScanDeclaration(symbol);
            }
        }

        foreach (var code in SliceUnits.OwnCode(unit))
        {
            scanner.ScanCode(code);
        }

        return scanner.Finish();
    }

    /// <summary>The dependencies of code that would stand at some place, and use these symbols and no others.</summary>
    public static UnitDependencies ScanSymbols(WorkingCompilation project, SyntaxNode place, IEnumerable<ISymbol> used)
    {
        var scanner = new DependencyScanner(project, place);
        scanner.UseAll(used);
        return scanner.Finish();
    }

    UnitDependencies Finish()
    {
        // A file's own #define lines decide whether calls to conditional methods are made.
        var topOfFile = unit.SyntaxTree.GetRoot().GetLeadingTrivia();
        digestInput.AppendJoin(' ', topOfFile.Where(IsDefineOrUndef));
        dependencies.Digest = ContentHash.Of(digestInput.ToString());
        return dependencies;
    }

    INamedTypeSymbol TypeDeclaredBy(TypeDeclarationSyntax part) => model.GetDeclaredSymbol(part)!;

    static bool IsDefineOrUndef(SyntaxTrivia trivia) =>
        trivia.Kind() is SyntaxKind.DefineDirectiveTrivia or SyntaxKind.UndefDirectiveTrivia;

    void ScanDeclaration(ISymbol symbol)
    {
        Use(symbol);
        if (symbol.IsExtern)
        {
            dependencies.NeedsGuard = true;
        }

        // A type's modifiers and keyword are tokens, so they are not among the nodes of its header.
        if (unit is TypeDeclarationSyntax type)
        {
            var modifiers = type.Modifiers.Select(modifier => modifier.Text);
            digestInput.AppendJoin(' ', modifiers.Append(type.Kind().ToString()));
        }

        if (OtherPartThatStandsFor(symbol) is null)
        {
            digestInput.AppendJoin(' ', SliceUnits.CapturedParameters(symbol));
            UseAll(CompanionMembers.Of(symbol));
        }
    }

    void ScanCode(SyntaxNode code)
    {
        digestInput.AppendJoin(' ', code.DescendantTokens().Select(token => token.Text));
        foreach (var name in code.DescendantNodesAndSelf().OfType<SimpleNameSyntax>())
        {
            ScanName(name);
        }

        foreach (var operation in ImplicitCalls.OperationsIn(code, model))
        {
            ScanOperation(operation);
        }
    }

    void ScanName(SimpleNameSyntax name)
    {
        if (NameLookup.OnlyQualifies(name, model))
        {
            return;
        }

        foreach (var symbol in NameLookup.PossibleMeanings(name, model))
        {
            if (symbol is ITypeSymbol type)
            {
                UseAs(type, typeUses.At(name));
            }
            else
            {
                Use(symbol);
            }

            if (NameLookup.MayBeInherited(symbol, name))
            {
                UseAll(TypesAroundCode.Where(around => TypeHierarchy.DerivesFrom(around, symbol.ContainingType)));
            }
        }
    }

    void ScanOperation(IOperation operation)
    {
        Use(operation.Type);

        // The tokens do not show the value of a default argument, or of a constant that is declared elsewhere.
        if (operation.ConstantValue.HasValue && (operation.IsImplicit || operation is IFieldReferenceOperation))
        {
            digestInput.Append(ScalarLiteral.Of(operation.ConstantValue.Value));
        }

        switch (operation)
        {
            case IDynamicMemberReferenceOperation:
            case IDynamicInvocationOperation:
            case IDynamicIndexerAccessOperation:
            case IDynamicObjectCreationOperation:
                dependencies.AddCall(CallEffect.Invokes);
                break;
            case IFunctionPointerInvocationOperation:
                dependencies.NeedsGuard = true;
                break;
        }

        UseAll(ImplicitCalls.MembersUsedBy(operation, model));
    }

    void UseAll(IEnumerable<ISymbol?> symbols)
    {
        foreach (var symbol in symbols)
        {
            Use(symbol);
        }
    }

    void Use(ISymbol? symbol)
    {
        if (symbol is null or INamespaceSymbol or IParameterSymbol || usedSymbols.Contains(symbol))
        {
            return;
        }

        usedSymbols.Add(symbol);
        digestInput.Append('\n').Append(symbol.ToDisplayString());
        switch (symbol)
        {
            case ITypeParameterSymbol { DeclaringType: { } owner }:
                UseDefinition(owner);
                break;
            case ITypeSymbol type:
                UseType(type);
                break;
            case ILocalSymbol { IsConst: true } or IMethodSymbol { MethodKind: MethodKind.LocalFunction }:
                UseLocal(symbol);
                break;
            case IMethodSymbol { MethodKind: MethodKind.AnonymousFunction or MethodKind.BuiltinOperator }:
                break;
            case IMethodSymbol or IPropertySymbol or IFieldSymbol or IEventSymbol:
                UseMember(symbol);
                break;
        }
    }

    void UseLocal(ISymbol local)
    {
        // A member holds all its locals, but a call may use those of the code around it.
        if (unit is not MemberDeclarationSyntax)
        {
            var declarations = SymbolFacts.Declarations(local);
            dependencies.Needs.UnionWith(declarations.Where(declaration => !unit.Contains(declaration)));
        }

        if (local.IsExtern)
        {
            dependencies.NeedsGuard = true;
        }
    }

    void UseMember(ISymbol member)
    {
        if (member.ContainingType is not { IsAnonymousType: false, IsTupleType: false } owner)
        {
            return;
        }

        // An accessor is declared by its property or event.
        var definition = SymbolFacts.Definition((member as IMethodSymbol)?.AssociatedSymbol ?? member);
        if (member is IMethodSymbol method)
        {
            UseTypeArguments(method);
        }

        if (!StandsAlone(definition, owner))
        {
            Use(owner);
        }

        if (definition.ContainingType.IsExtension)
        {
            Use(definition.ContainingType);
        }

        UseDefinition(definition);
        if (Markers.IsBuiltIn(definition))
        {
            dependencies.CallsBuiltIn = true;
        }

        if (Markers.OpensModel(definition))
        {
            dependencies.ReadsTypes = true;
        }

        var isConstant = definition is IFieldSymbol { HasConstantValue: true };
        if (OutsideCode.Declares(definition, project) && !isConstant)
        {
            UseOutsideMember(member, definition);
        }
    }

    /// <summary>Whether a member works without the bases and the instance members of its type.</summary>
    static bool StandsAlone(ISymbol definition, INamedTypeSymbol owner) =>
        definition is { IsStatic: true, IsImplicitlyDeclared: false }
        && owner is not { IsGenericType: true, IsDefinition: false }
        && owner.TypeKind is not (TypeKind.Enum or TypeKind.Interface);

    void UseOutsideMember(ISymbol member, ISymbol definition)
    {
        foreach (var effect in OutsideCode.EffectsOf(definition, project))
        {
            dependencies.AddCall(effect);
        }

        if (TypeUses.Inspects(definition) && project.IsRuntime(definition.ContainingAssembly))
        {
            dependencies.InspectsTypes = true;
        }

        var isInLibrary = dependencies.Libraries.Contains(definition.ContainingAssembly.Name);
        if (isInLibrary && OutsideCode.MayReflect(member, project))
        {
            dependencies.Reflection = ReflectionScope.Everything;
        }
    }

    /// <summary>Records where a symbol is defined: in units of the project, or in a library.</summary>
    void UseDefinition(ISymbol symbol)
    {
        if (symbol.ContainingAssembly is not { } assembly)
        {
            return;
        }

        if (!OutsideCode.Declares(symbol, project))
        {
            NeedDeclarationsOf(symbol);
            if (symbol is ITypeSymbol { ContainingType.IsGenericType: true })
            {
                Use(symbol.ContainingType);
            }
        }
        else if (!project.IsRuntime(assembly) && assembly.Name != Markers.AssemblyName)
        {
            dependencies.Libraries.Add(assembly.Name);
        }
    }
}
