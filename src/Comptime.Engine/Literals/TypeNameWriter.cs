using Comptime.Engine.Text;

namespace Comptime.Engine.Literals;

/// <summary>Writes the types of one value as C#, and notes which types that code will need.</summary>
sealed class TypeNameWriter(Compilation compilation, SupportMembers support)
{
    /// <summary>The named types that have been written.</summary>
    public HashSet<INamedTypeSymbol> NamedTypes { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>The anonymous types that have been written.</summary>
    public AnonymousTypeParameters AnonymousTypes { get; } = new();

    /// <summary>Whether all that has been written so far is sure to compile anywhere in the project.</summary>
    public bool CompilesAnywhere =>
        AnonymousTypes.IsEmpty && TypeLookup.TargetsSandboxFramework(compilation) && NamedTypes.All(IsBasicType);

    /// <summary>
    /// Whether a type stands for an async sequence. That is the only type of its own that the sandbox sends.
    /// </summary>
    public static bool IsAsyncSequence(TypeName type) => type.Assembly == "Comptime.Sandbox";

    /// <summary>Finds a type's definition in the project, and notes it among the <see cref="NamedTypes"/>.</summary>
    /// <exception cref="LiteralException">The project cannot see the type.</exception>
    public INamedTypeSymbol Resolve(TypeName name)
    {
        var type = TypeLookup.Find(name, compilation);
        NamedTypes.Add(type);
        return type;
    }

    /// <summary>Writes a type that the sandbox has named.</summary>
    public string Of(TypeName type)
    {
        if (type.Rank > 0)
        {
            return OfArray(type, lengths: Commas(type.Rank));
        }

        var arguments = Array.ConvertAll(type.Arguments, Of);
        if (type.IsAnonymous)
        {
            return AnonymousTypes.GetOrAdd(TypeIdentity.Of(type), type.Members, arguments);
        }

        if (IsAsyncSequence(type))
        {
            return $"{support.Use(SupportMembers.AsyncSequence)}<{string.Join(", ", arguments)}>";
        }

        return WithTypeArguments(Resolve(type), arguments);
    }

    /// <summary>
    /// Writes an array type with lengths. In a jagged one they go in the first brackets: <c>int[3][]</c>.
    /// </summary>
    public string OfArray(TypeName array, string lengths)
    {
        var element = array.Arguments[0];
        var innerBrackets = "";
        while (element is { Rank: > 0, Arguments: [var innerElement] })
        {
            innerBrackets += $"[{Commas(element.Rank)}]";
            element = innerElement;
        }

        return $"{Of(element)}[{lengths}]{innerBrackets}";
    }

    /// <summary>Writes a static type, with its tuple names and nullability.</summary>
    public string Of(ITypeSymbol type, bool showsNullability)
    {
        NoteNamedTypesIn(type);
        if (TypeText.HasName(type))
        {
            return TypeText.Of(type, showsNullability);
        }

        // Somewhere in it is an anonymous type, so it has to be written part by part.
        var text = type switch
        {
            IArrayTypeSymbol array => $"{Of(array.ElementType, showsNullability)}[{Commas(array.Rank)}]",
            INamedTypeSymbol { IsAnonymousType: true } anonymous => OfAnonymous(anonymous, showsNullability),
            INamedTypeSymbol { IsTupleType: true } tuple => OfTuple(tuple, showsNullability),
            _ => OfGeneric((INamedTypeSymbol)type, showsNullability),
        };
        var isNullable = type is { IsReferenceType: true, NullableAnnotation: NullableAnnotation.Annotated };
        return showsNullability && isNullable ? text + "?" : text;
    }

    void NoteNamedTypesIn(ITypeSymbol type)
    {
        foreach (var part in SymbolFacts.SelfAndComponentTypes(type))
        {
            if (part is INamedTypeSymbol { IsAnonymousType: false } named)
            {
                NamedTypes.Add(named.OriginalDefinition);
            }
        }
    }

    string OfAnonymous(INamedTypeSymbol type, bool showsNullability)
    {
        var members = type.GetMembers().OfType<IPropertySymbol>().ToArray();
        var memberNames = Array.ConvertAll(members, member => member.Name);
        var memberTypes = Array.ConvertAll(members, member => Of(member.Type, showsNullability));
        return AnonymousTypes.GetOrAdd(TypeIdentity.Of(type), memberNames, memberTypes);
    }

    string OfTuple(INamedTypeSymbol tuple, bool showsNullability)
    {
        var elements = new List<string>();
        foreach (var element in tuple.TupleElements)
        {
            var name = element.IsExplicitlyNamedTupleElement ? TypeText.Identifier(element.Name) : "";
            elements.Add($"{Of(element.Type, showsNullability)} {name}");
        }

        return $"({string.Join(", ", elements)})";
    }

    string OfGeneric(INamedTypeSymbol type, bool showsNullability)
    {
        var arguments = TypeIdentity.AllTypeArguments(type).Select(argument => Of(argument, showsNullability));
        return WithTypeArguments(type, [.. arguments]);
    }

    /// <param name="type">The type.</param>
    /// <param name="arguments">Those of the types around it, then its own. An open type has none.</param>
    static string WithTypeArguments(INamedTypeSymbol type, string[] arguments)
    {
        if (!type.IsGenericType)
        {
            return TypeText.Of(type);
        }

        var name = TypeText.Identifier(type.Name);
        var isOpen = arguments.Length < type.Arity;
        if (isOpen)
        {
            return $"{QualifierOf(type, [])}{name}<{string.Join(", ", Enumerable.Repeat("", type.Arity))}>";
        }

        var qualifiedName = QualifierOf(type, arguments[..^type.Arity]) + name;
        if (type.Arity == 0)
        {
            return qualifiedName;
        }

        return $"{qualifiedName}<{string.Join(", ", arguments[^type.Arity..])}>";
    }

    /// <summary>All that stands before a type's own name.</summary>
    static string QualifierOf(INamedTypeSymbol type, string[] outerArguments)
    {
        if (type.ContainingType is { } outer)
        {
            return WithTypeArguments(outer, outerArguments) + ".";
        }

        return type.ContainingNamespace.IsGlobalNamespace ? "global::" : TypeText.Of(type.ContainingNamespace) + ".";
    }

    static bool IsBasicType(INamedTypeSymbol type) =>
        type.DeclaringSyntaxReferences.IsEmpty
        && (type.SpecialType != SpecialType.None || type.Name is "List" or "Dictionary");

    /// <summary>What stands between the brackets of an array type.</summary>
    static string Commas(int rank) => new(',', rank - 1);
}
