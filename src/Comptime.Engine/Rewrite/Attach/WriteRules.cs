using Comptime.Engine.Discover;

namespace Comptime.Engine.Rewrite.Attach;

/// <summary>Says which code a declaration cannot take, and why.</summary>
sealed class WriteRules
{
    /// <summary>The innermost bodies that the rounds before this one have set.</summary>
    readonly List<DeclarationWrite> earlierBodies = [];

    /// <param name="writes">All that the macros of one round wrote.</param>
    public List<WriteError> Check(IReadOnlyList<DeclarationWrite> writes)
    {
        var refusals = new List<WriteError>();
        var allowed = new List<DeclarationWrite>();
        foreach (var write in writes)
        {
            if (ReasonToRefuse(write) is { } reason)
            {
                refusals.Add(new(write, write.Refusal(reason)));
            }
            else
            {
                allowed.Add(write);
            }
        }

        var innermost = allowed.FindAll(write => write.IsInnermostBody);
        refusals.AddRange(SecondBodies(innermost));
        refusals.AddRange(MissingBodies(allowed, innermost));
        earlierBodies.AddRange(innermost);
        return refusals;
    }

    static string? ReasonToRefuse(DeclarationWrite write)
    {
        if (!IsInReach(write.Declaration, PartialMember.DefiningHalf(write.Site.Use.Target)))
        {
            return "A macro may write only to its target, to the target's members and to the type around it. "
                + "Put the attribute on that declaration too, or use AddBeside on the target.";
        }

        return write.Action switch
        {
            ModelAction.SetBody => ReasonAgainstBody(write.Declaration),
            ModelAction.AddBeside => ReasonAgainstTypeBeside(write),
            _ => ReasonAgainstPart(write.Declaration),
        };
    }

    static bool IsInReach(ISymbol declaration, ISymbol target)
    {
        var owner = (declaration as IMethodSymbol)?.AssociatedSymbol;
        var isMember = declaration.Kind is not (SymbolKind.Parameter or SymbolKind.TypeParameter);
        return AreSame(declaration, target)
            || AreSame(owner, target)
            || (isMember && AreSame(declaration.ContainingType, target))
            || AreSame(declaration, SymbolFacts.ContainingTypes(target).FirstOrDefault(type => !type.IsExtension))
            || AreSame(declaration, target.ContainingType);
    }

    static bool AreSame(ISymbol? one, ISymbol? other) => SymbolEqualityComparer.Default.Equals(one, other);

    static string? ReasonAgainstBody(ISymbol declaration)
    {
        if (declaration is IPropertySymbol or IEventSymbol)
        {
            var accessors = declaration is IEventSymbol ? "Adder and its Remover" : "Getter and its Setter";
            return $"Each of its accessors has a body of its own. Call SetBody on its {accessors}.";
        }

        if (declaration is not IMethodSymbol method)
        {
            return "Only a method, a constructor, an operator or an accessor has a body. Call SetBody on one of those.";
        }

        if (PartialMember.Of(method) is not null)
        {
            return ReasonAgainstPart(method.ContainingType);
        }

        var implementation = method.PartialImplementationPart ?? method;
        var declarations = implementation.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax());
        if (declarations.Any(declaration => declaration is TypeDeclarationSyntax))
        {
            return "A primary constructor has no body. Declare an ordinary constructor in its place.";
        }

        if (!implementation.IsAbstract && !implementation.IsExtern && declarations.Any(HasBody))
        {
            return null;
        }

        return "It has no body to replace. Give it a body, or declare it 'partial' so that the macro implements it.";
    }

    // The accessor of an automatic property has one too, though the compiler writes it.
    static bool HasBody(SyntaxNode declaration) =>
        declaration is ArrowExpressionClauseSyntax or AccessorDeclarationSyntax
        || declaration.ChildNodes().Any(child => child is BlockSyntax or ArrowExpressionClauseSyntax);

    static string? ReasonAgainstTypeBeside(DeclarationWrite write)
    {
        var fileLocal = TypeAndThoseAround(write.Declaration).FirstOrDefault(type => type.IsFileLocal);
        if (fileLocal is not null && IdentifierIndex.Scan(write.Code).Contains(fileLocal.Name))
        {
            return FileLocalReason(fileLocal);
        }

        return null;
    }

    static string? ReasonAgainstPart(ISymbol declaration)
    {
        if (declaration is not INamedTypeSymbol named)
        {
            return "It is not a type. Call that method on the type around it, which is its Parent.";
        }

        if (named.IsExtension || named.TypeKind is not (TypeKind.Class or TypeKind.Struct or TypeKind.Interface))
        {
            return "Only a class, a struct or an interface can be partial. Use AddBeside, say for extension methods.";
        }

        var types = TypeAndThoseAround(named).ToList();
        if (types.Find(type => type.IsFileLocal) is { } fileLocal)
        {
            return FileLocalReason(fileLocal);
        }

        var notPartial = types.Where(type => !IsPartial(type)).Select(type => $"'{type.Name}'").ToList();
        if (notPartial.Count == 0)
        {
            return null;
        }

        return "Code can be added only to a partial type, with partial types around it. "
            + $"Add the modifier 'partial' to {string.Join(" and ", notPartial)}.";
    }

    static string FileLocalReason(INamedTypeSymbol type) =>
        $"Written code goes into a file of its own, which cannot see the file-local type '{type.Name}'. "
        + "Remove the modifier 'file'.";

    static IEnumerable<INamedTypeSymbol> TypeAndThoseAround(ISymbol symbol) =>
        SymbolFacts.ContainingTypes(symbol).Prepend(symbol).OfType<INamedTypeSymbol>();

    // The class of top-level statements is partial without saying so.
    static bool IsPartial(INamedTypeSymbol type) =>
        type.DeclaringSyntaxReferences.Any(reference =>
            reference.GetSyntax() is not TypeDeclarationSyntax part || part.Modifiers.Any(SyntaxKind.PartialKeyword)
        );

    IEnumerable<WriteError> SecondBodies(List<DeclarationWrite> innermost)
    {
        if (innermost.Count == 0)
        {
            yield break;
        }

        // An earlier round had other symbols, so only their names can be compared.
        var earlierByName = earlierBodies.ToLookup(write => DeclarationName.Of(write.Declaration));
        var firstBySymbol = new Dictionary<ISymbol, DeclarationWrite>(SymbolEqualityComparer.Default);
        foreach (var write in innermost)
        {
            var first = firstBySymbol.GetValueOrDefault(write.Declaration);
            if (first is null && earlierByName.Count > 0)
            {
                first = earlierByName[DeclarationName.Of(write.Declaration)].FirstOrDefault();
            }

            if (first is null)
            {
                firstBySymbol[write.Declaration] = write;
                continue;
            }

            var reason =
                $"{first.AttributeName} has already set its body, and one of the two would be lost. "
                + "Remove one, or let the outer one use Body or Result.";
            yield return new(write, write.Refusal(reason));
        }
    }

    static IEnumerable<WriteError> MissingBodies(List<DeclarationWrite> writes, List<DeclarationWrite> innermost)
    {
        var implemented = innermost.Select(write => write.Declaration).ToHashSet(SymbolEqualityComparer.Default);
        foreach (var write in writes)
        {
            if (write.Action != ModelAction.SetBody || PartialMember.Of(write.Declaration) is not { } member)
            {
                continue;
            }

            if (!implemented.Contains(write.Declaration))
            {
                const string Reason =
                    "It is partial and has no body, so Body and Result stand for nothing. "
                    + "Implement it, or set a body that uses neither.";
                yield return new(write, write.Refusal(Reason));
            }
            else if (member.Bodies.FirstOrDefault(body => !implemented.Contains(body)) is { } missing)
            {
                var reason =
                    $"Its accessor '{PartialMember.AccessorHeader(missing)}' would be left without a body. "
                    + "Call SetBody on that one too.";
                yield return new(write, write.Refusal(reason));
            }
        }
    }
}
