using Comptime.Engine.Load;

namespace Comptime.Engine.Describe;

/// <summary>Decides which types and members macros see, and in what order.</summary>
sealed class MemberLists(WorkingCompilation project)
{
    /// <summary>How the names start that Comptime makes up.</summary>
    const string OwnPrefix = "__";

    public IEnumerable<ISymbol> ProjectTypes() =>
        InSourceOrder(TypesIn(project.Compilation.SourceModule.GlobalNamespace));

    public IEnumerable<ISymbol> MembersOf(ISymbol symbol) =>
        symbol switch
        {
            not INamedTypeSymbol or INamedTypeSymbol { TypeKind: TypeKind.Delegate or TypeKind.Error } => [],
            INamedTypeSymbol { IsTupleType: true } tuple => tuple.TupleElements,
            INamedTypeSymbol { IsAnonymousType: true } anonymous => anonymous.GetMembers().OfType<IPropertySymbol>(),
            INamedTypeSymbol type when IsInProject(type) => InSourceOrder(DeclaredMembersOf(type)),
            INamedTypeSymbol type => DeclaredMembersOf(type).Where(IsListedFromReference),
        };

    public IMethodSymbol? GetterOf(ISymbol symbol) =>
        symbol is IPropertySymbol { GetMethod: { } getter } && IsVisible(getter) ? getter : null;

    public IMethodSymbol? SetterOf(ISymbol symbol) =>
        symbol is IPropertySymbol { SetMethod: { } setter } && IsVisible(setter) ? setter : null;

    /// <summary>
    /// Whether a symbol is the project's own, or one that it could use. A reference assembly has no others, and the
    /// model must not depend on which kind of assembly the build was given.
    /// </summary>
    public bool IsVisible(ISymbol symbol)
    {
        if (symbol.ContainingAssembly is null || IsInProject(symbol) || symbol is IErrorTypeSymbol)
        {
            return true;
        }

        return symbol.DeclaredAccessibility switch
        {
            Accessibility.Private => false,
            Accessibility.Internal or Accessibility.ProtectedAndInternal => symbol.ContainingAssembly.GivesAccessTo(
                project.Compilation.Assembly
            ),
            _ => true,
        };
    }

    /// <summary>The parts of a declaration that the user or a macro wrote, in the order of the lists.</summary>
    public IEnumerable<SyntaxNode> WrittenPartsOf(ISymbol symbol) =>
        SymbolIdentity.PartsOf(symbol).Where(part => IsWritten(part, symbol.Name)).OrderBy(SourcePlace);

    static IEnumerable<ISymbol> DeclaredMembersOf(INamedTypeSymbol type) =>
        type.GetMembers()
            .Where(member =>
                !member.IsImplicitlyDeclared && member is not IMethodSymbol { AssociatedSymbol: not null }
            );

    static bool IsCompilerGenerated(ISymbol member) =>
        member.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == "CompilerGeneratedAttribute");

    static bool IsInProject(ISymbol symbol) => symbol.ContainingAssembly is ISourceAssemblySymbol;

    bool IsListedFromReference(ISymbol member)
    {
        // An enum keeps its number in an instance field.
        if (member.ContainingType.TypeKind == TypeKind.Enum)
        {
            return member is IFieldSymbol { IsConst: true };
        }

        return IsVisible(member) && !member.Name.StartsWith('<') && !IsCompilerGenerated(member);
    }

    IEnumerable<INamedTypeSymbol> TypesIn(INamespaceOrTypeSymbol container)
    {
        var types = container.GetTypeMembers().Where(type => !type.IsExtension && !IsOwn(type));
        var namespaces = (container as INamespaceSymbol)?.GetNamespaceMembers() ?? [];
        return types.SelectMany(type => TypesIn(type).Prepend(type)).Concat(namespaces.SelectMany(TypesIn));
    }

    bool IsOwn(INamedTypeSymbol type) =>
        type.Name.StartsWith(OwnPrefix, StringComparison.Ordinal) && !WrittenPartsOf(type).Any();

    IEnumerable<ISymbol> InSourceOrder(IEnumerable<ISymbol> symbols) =>
        symbols
            .Select(symbol => (Symbol: symbol, FirstPart: FirstPartOf(symbol)))
            .Where(entry => entry.FirstPart is not null)
            .OrderBy(entry => SourcePlace(entry.FirstPart!))
            .Select(entry => entry.Symbol);

    // A partial member keeps the place of its definition when it gets a body.
    SyntaxNode? FirstPartOf(ISymbol symbol)
    {
        if (symbol is ITypeSymbol)
        {
            return WrittenPartsOf(symbol).FirstOrDefault();
        }

        return SymbolIdentity.PartsOf(symbol).FirstOrDefault(part => IsWritten(part, symbol.Name));
    }

    // What macros wrote comes last, since its path depends on where the build keeps its files.
    Place SourcePlace(SyntaxNode part) =>
        new(
            IsAdded: project.OriginOf(part.SyntaxTree) != FileOrigin.User,
            part.SyntaxTree.FilePath.Replace('\\', '/'),
            part.SpanStart
        );

    bool IsWritten(SyntaxNode part, string name)
    {
        // A whole file is what declares the class and the method of top-level statements.
        var origin = project.OriginOf(part.SyntaxTree);
        if (part is CompilationUnitSyntax || origin is FileOrigin.Generator or FileOrigin.Literals)
        {
            return false;
        }

        if (!name.StartsWith(OwnPrefix, StringComparison.Ordinal))
        {
            return true;
        }

        // Comptime also puts helpers in the user's files. A name that the user chose was there before.
        var original = project.OriginalOf(part.SyntaxTree);
        return origin == FileOrigin.User && original.ToString().Contains(name, StringComparison.Ordinal);
    }

    readonly record struct Place(bool IsAdded, string Path, int Position) : IComparable<Place>
    {
        public int CompareTo(Place other)
        {
            if (IsAdded != other.IsAdded)
            {
                return IsAdded.CompareTo(other.IsAdded);
            }

            return Path == other.Path ? Position.CompareTo(other.Position) : string.CompareOrdinal(Path, other.Path);
        }
    }
}
