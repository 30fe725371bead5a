using Comptime.Engine.Load;

namespace Comptime.Engine.Slice;

// The types that code needs: whole, by name only, or without naming them.
sealed partial class DependencyScanner
{
    /// <summary>The dependencies of making an attribute, and of calling its macro.</summary>
    public static UnitDependencies ScanAttachedMacro(
        WorkingCompilation project,
        SyntaxNode place,
        ISymbol macro,
        AttributeClasses classes
    )
    {
        var scanner = new DependencyScanner(project, place);
        scanner.dependencies.ReadsTypes = true;
        scanner.UseAttributes(classes);

        scanner.Use(macro);
        return scanner.Finish();
    }

    // A class always keeps its constructors, its fields and the properties that can be set.
    void UseAttributes(AttributeClasses classes)
    {
        dependencies.MakesAttributes = true;
        UseAll(classes.Made);

        var mentioned = classes.Mentioned.SelectMany(SymbolFacts.SelfAndComponentTypes).OfType<INamedTypeSymbol>();
        dependencies.ArgumentTypes.UnionWith(mentioned.SelectMany(UnitsOf));
    }

    void UseType(ITypeSymbol type)
    {
        if (type is INamedTypeSymbol { IsGenericType: true } generic && AttributeClasses.IsAttribute(generic))
        {
            UseTypeArguments(generic, typeUses.Of);
        }
        else
        {
            UseAll(SymbolFacts.SelfAndComponentTypes(type).Skip(1));
        }

        if (type is INamedTypeSymbol { IsAnonymousType: false })
        {
            UseDefinition(type);
        }
    }

    void UseTypeArguments(IMethodSymbol method)
    {
        foreach (var (parameter, argument) in method.TypeParameters.Zip(method.TypeArguments))
        {
            UseAs(argument, typeUses.Of(parameter));

            // This is Attribute<T>(), Attributes<T>(), or a method that could pass its T on to those.
            var takesAttributes = parameter
                .ConstraintTypes.OfType<INamedTypeSymbol>()
                .Any(AttributeClasses.IsAttribute);
            if (takesAttributes && argument is INamedTypeSymbol type && !project.IsRuntime(method.ContainingAssembly))
            {
                UseAttributes(AttributeClasses.ForAny(type, project.Compilation));
            }
        }
    }

    void UseTypeArguments(INamedTypeSymbol type, Func<ITypeParameterSymbol, TypeUse> useOf)
    {
        if (type.IsUnboundGenericType)
        {
            return;
        }

        foreach (var part in SymbolFacts.ContainingTypes(type).Append(type))
        {
            foreach (var (parameter, argument) in part.TypeParameters.Zip(part.TypeArguments))
            {
                UseAs(argument, TypeUses.IsConstrained(parameter) ? TypeUse.Whole : useOf(parameter));
            }
        }
    }

    void UseAs(ITypeSymbol type, TypeUse use)
    {
        switch (type)
        {
            case IArrayTypeSymbol array when use != TypeUse.Whole:
                digestInput.Append('\n').Append(array.ToDisplayString());
                UseAs(array.ElementType, use);
                break;
            case INamedTypeSymbol { IsAnonymousType: false } named when use != TypeUse.Whole:
                UseName(named, use);
                break;
            default:
                Use(type);
                break;
        }
    }

    void UseName(INamedTypeSymbol type, TypeUse use)
    {
        digestInput.Append('\n').Append(type.ToDisplayString());
        UseTypeArguments(type, _ => use);

        // An enum, a delegate and the Program of top-level statements cannot be emptied.
        var parts = UnitsOf(type).ToList();
        if (parts.Count == 0 || !parts.TrueForAll(part => part is TypeDeclarationSyntax))
        {
            UseDefinition(type);
        }
        else if (use == TypeUse.Modelled)
        {
            dependencies.ModelledTypes.UnionWith(parts);
        }
        else
        {
            dependencies.NamedTypes.UnionWith(parts);
        }
    }

    void NeedDeclarationsOf(ISymbol symbol)
    {
        if (OtherPartThatStandsFor(symbol) is { } firstPart)
        {
            dependencies.Needs.Add(firstPart);
            return;
        }

        dependencies.Needs.UnionWith(SymbolFacts.Declarations(symbol).Select(SliceUnits.Around));
    }

    /// <summary>The first part of a partial type, unless that is the unit being scanned.</summary>
    /// <remarks>It alone needs the other parts and the type's essential members, so they are listed once.</remarks>
    TypeDeclarationSyntax? OtherPartThatStandsFor(ISymbol symbol)
    {
        if (symbol is not INamedTypeSymbol { DeclaringSyntaxReferences: [var first, _, ..] })
        {
            return null;
        }

        return first.GetSyntax() is TypeDeclarationSyntax part && part != unit ? part : null;
    }

    IEnumerable<SyntaxNode> UnitsOf(INamedTypeSymbol type) =>
        OutsideCode.Declares(type, project) ? [] : SymbolFacts.Declarations(type).Select(SliceUnits.Around);
}
