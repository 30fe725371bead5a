using System.Text;
using Comptime.Engine.Calls;
using Comptime.Engine.Load;
using Microsoft.CodeAnalysis.Operations;

namespace Comptime.Engine.Slice;

/// <summary>Finds the <see cref="UnitDependencies"/> of one piece: names from its syntax, and what the compiler adds from its operations.</summary>
sealed class DependencyScanner(WorkingCompilation project, SyntaxNode piece)
{
    readonly SemanticModel model = project.Model(piece);
    readonly UnitDependencies dependencies = new();
    readonly StringBuilder digest = new();
    readonly HashSet<ISymbol> used = new(SymbolEqualityComparer.Default);

    /// <summary>Scans the piece.</summary>
    public UnitDependencies Scan()
    {
        var declared = piece is MemberDeclarationSyntax ? SymbolFacts.DeclaredBy(piece, model).ToList() : [];
        declared.ForEach(Declare);
        foreach (
            var part in piece is CompilationUnitSyntax ? []
            : piece is TypeDeclarationSyntax type ? SliceUnits.Header(type)
            : [piece]
        )
        {
            Read(part);
        }

        return Finish();
    }

    /// <summary>Takes the piece for a place that uses these symbols and nothing else.</summary>
    public UnitDependencies Scan(IEnumerable<ISymbol> symbols)
    {
        symbols.ToList().ForEach(Use);
        return Finish();
    }

    UnitDependencies Finish()
    {
        // A file's own #define lines decide whether calls to conditional methods are made.
        digest.AppendJoin(
            ' ',
            piece
                .SyntaxTree.GetRoot()
                .GetLeadingTrivia()
                .Where(trivia => trivia.Kind() is SyntaxKind.DefineDirectiveTrivia or SyntaxKind.UndefDirectiveTrivia)
        );
        dependencies.Digest = ContentHash.Of(digest.ToString());
        return dependencies;
    }

    void Declare(ISymbol symbol)
    {
        Use(symbol);
        dependencies.NeedsGuard |= symbol.IsExtern;
        digest.AppendJoin(
            ' ',
            (piece as TypeDeclarationSyntax)
                ?.Modifiers.Select(modifier => modifier.Text)
                .Append(piece.Kind().ToString())
                ?? []
        );
        digest.AppendJoin(' ', SliceUnits.CapturedParameters(symbol));
        foreach (var needed in SliceUnits.Companions(symbol))
        {
            Use(needed);
        }
    }

    void Read(SyntaxNode part)
    {
        digest.AppendJoin(' ', part.DescendantTokens().Select(token => token.Text));
        foreach (
            var name in part.DescendantNodesAndSelf().OfType<SimpleNameSyntax>().Where(name => !OnlyQualifies(name))
        )
        {
            var info = model.GetSymbolInfo(name);
            foreach (var symbol in info.Symbol is { } meaning ? [meaning] : info.CandidateSymbols)
            {
                Use(symbol);
                UseHeirs(symbol, name);
            }
        }

        foreach (var operation in ImplicitCalls.OperationsIn(part, model))
        {
            Read(operation);
        }
    }

    void Read(IOperation operation)
    {
        Use(operation.Type);
        if (operation.ConstantValue.HasValue && (operation.IsImplicit || operation is IFieldReferenceOperation))
        {
            digest.Append(ScalarLiteral.Of(operation.ConstantValue.Value));
        }

        if (
            operation
            is IDynamicMemberReferenceOperation
                or IDynamicInvocationOperation
                or IDynamicIndexerAccessOperation
                or IDynamicObjectCreationOperation
        )
        {
            Note(CallEffect.Invokes);
        }

        dependencies.NeedsGuard |= operation is IFunctionPointerInvocationOperation;
        foreach (var symbol in ImplicitCalls.Of(operation, model))
        {
            Use(symbol);
        }
    }

    void Use(ISymbol? symbol)
    {
        if (symbol is null or INamespaceSymbol or IParameterSymbol || !used.Add(symbol))
        {
            return;
        }

        digest.Append('\n').Append(symbol.ToDisplayString());
        switch (symbol)
        {
            case ITypeParameterSymbol parameter:
                UseDefinition(parameter.DeclaringType);
                break;
            case ITypeSymbol type:
                SymbolFacts.Parts(type).Skip(1).ToList().ForEach(Use);
                UseDefinition(type as INamedTypeSymbol is { IsAnonymousType: false } ? type : null);
                break;
            case ILocalSymbol { IsConst: true } or IMethodSymbol { MethodKind: MethodKind.LocalFunction }:
                dependencies.Needs.UnionWith(
                    SymbolFacts
                        .Declarations(symbol)
                        .Where(local => !piece.Contains(local) && piece is not MemberDeclarationSyntax)
                );
                dependencies.NeedsGuard |= symbol.IsExtern;
                break;
            case IMethodSymbol { MethodKind: not (MethodKind.AnonymousFunction or MethodKind.BuiltinOperator) }
            or IPropertySymbol
            or IFieldSymbol
            or IEventSymbol when symbol.ContainingType is { IsAnonymousType: false, IsTupleType: false }:
                UseMember(symbol);
                break;
        }
    }

    void UseMember(ISymbol member)
    {
        var definition = SymbolFacts.Definition((member as IMethodSymbol)?.AssociatedSymbol ?? member);
        var owner = member.ContainingType;
        (member as IMethodSymbol)?.TypeArguments.ToList().ForEach(Use);
        if (
            !definition.IsStatic
            || definition.IsImplicitlyDeclared
            || owner
                is { IsGenericType: true, IsDefinition: false }
                    or { TypeKind: TypeKind.Enum or TypeKind.Interface }
        )
        {
            Use(owner);
        }

        Use(definition.ContainingType.IsExtension ? definition.ContainingType : null);
        UseDefinition(definition);
        dependencies.CallsBuiltIn |= Markers.IsBuiltIn(definition);
        if (IsOutside(definition) && definition is not IFieldSymbol { HasConstantValue: true })
        {
            ISymbol?[] entryPoints = definition is IPropertySymbol property
                ? [property.GetMethod, property.SetMethod]
                : [definition];
            entryPoints.OfType<ISymbol>().Select(Sort).ToList().ForEach(Note);
            dependencies.Reflection |=
                dependencies.Libraries.Contains(definition.ContainingAssembly.Name) && MayReflect(member)
                    ? ReflectionScope.Everything
                    : ReflectionScope.Named;
        }
    }

    void UseDefinition(ISymbol? symbol)
    {
        if (symbol?.ContainingAssembly is not { } assembly)
        {
            return;
        }

        if (!IsOutside(symbol))
        {
            dependencies.Needs.UnionWith(SymbolFacts.Declarations(symbol).Select(SliceUnits.Around));
            Use(symbol is ITypeSymbol && symbol.ContainingType is { IsGenericType: true } outer ? outer : null);
        }
        else if (!project.IsFramework(assembly) && assembly.Name != Markers.Assembly)
        {
            dependencies.Libraries.Add(assembly.Name);
        }
    }

    // An inherited member is found through the base list of the type that is named, or that stands around the name.
    void UseHeirs(ISymbol symbol, SimpleNameSyntax name)
    {
        if (
            symbol.ContainingType is not { } owner
            || name.Parent is MemberAccessExpressionSyntax access
                && access.Name == name
                && symbol.DeclaredAccessibility == Accessibility.Public
        )
        {
            return;
        }

        foreach (
            var type in name.Ancestors()
                .OfType<TypeDeclarationSyntax>()
                .Select(declaration => model.GetDeclaredSymbol(declaration)!)
        )
        {
            for (var ancestor = type.BaseType; ancestor is not null; ancestor = ancestor.BaseType)
            {
                Use(
                    SymbolEqualityComparer.Default.Equals(ancestor.OriginalDefinition, owner.OriginalDefinition)
                        ? type
                        : null
                );
            }
        }
    }

    // In 'Config.Separator', the type only says where to look, so its instance members and its bases are not needed.
    bool OnlyQualifies(SimpleNameSyntax name)
    {
        var whole = name.Parent is MemberAccessExpressionSyntax outer && outer.Name == name ? outer : (SyntaxNode)name;
        return name is IdentifierNameSyntax
            && whole.Parent is MemberAccessExpressionSyntax access
            && access.Expression == whole
            && model.GetSymbolInfo(name).Symbol is INamedTypeSymbol { IsGenericType: false } type
            && SymbolEqualityComparer.Default.Equals(model.GetSymbolInfo(access).Symbol?.ContainingType, type);
    }

    CallEffect Sort(ISymbol member) =>
        member.ContainingAssembly.Name == Markers.Assembly ? CallTable.ClassifyBuiltIn(member.Name)
        : project.IsFramework(member.ContainingAssembly) ? CallTable.Classify(Callee.Of(member))
        : CallEffect.Unknown;

    /// <summary>Whether a library's member is handed a way to look at the project.</summary>
    bool MayReflect(ISymbol member) =>
        member is IMethodSymbol method
        && (
            method
                .TypeArguments.Concat(method.ContainingType.TypeArguments)
                .SelectMany(SymbolFacts.Parts)
                .Any(type => type.ContainingAssembly is not null && !IsOutside(type))
            || (method.ReducedFrom ?? method)
                .Parameters.SelectMany(parameter => SymbolFacts.Parts(parameter.Type))
                .Any(type => type.Name is "Type" or "Assembly")
        );

    void Note(CallEffect effect)
    {
        dependencies.Varies |= effect is CallEffect.Unknown or >= CallEffect.Clock;
        dependencies.NeedsGuard |= effect > CallEffect.Inspects;
        dependencies.Reflection |= effect switch
        {
            CallEffect.Inspects or CallEffect.Unknown => ReflectionScope.Members,
            CallEffect.Reflects => ReflectionScope.Declarations,
            CallEffect.Invokes => ReflectionScope.Everything,
            _ => ReflectionScope.Named,
        };
    }

    bool IsOutside(ISymbol symbol) =>
        !SymbolEqualityComparer.Default.Equals(symbol.ContainingAssembly, project.Compilation.Assembly);
}
