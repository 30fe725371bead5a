using System.Runtime.CompilerServices;
using Comptime.Engine.Text;

namespace Comptime.Engine.Literals;

/// <summary>Writes the types of one value as C#, and notes what that code will need.</summary>
sealed class TypeNameWriter(Compilation compilation, SupportMembers support)
{
    /// <summary>A search goes through every reference, and most values of a project are made of the same few types.</summary>
    static readonly ConditionalWeakTable<
        Compilation,
        Dictionary<(string Assembly, string Name), INamedTypeSymbol>
    > Found = [];

    readonly OrderedDictionary<string, (string[] Members, string[] Types)> anonymous = [];

    /// <summary>The named types that have been written.</summary>
    public HashSet<INamedTypeSymbol> Named { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>Whether all that has been written so far is sure to compile anywhere in the project.</summary>
    public bool IsPlain =>
        anonymous.Count == 0
        && compilation.ObjectType.ContainingAssembly.Identity.Version.Major == Environment.Version.Major
        && Named.All(type =>
            type.DeclaringSyntaxReferences.IsEmpty
            && (type.SpecialType != SpecialType.None || type.Name is "List" or "Dictionary")
        );

    /// <summary>An anonymous type cannot be named, so it is a type parameter, and the call passes a lambda that makes one.</summary>
    public string TypeParameters =>
        anonymous.Count == 0
            ? ""
            : $"<{string.Join(", ", Enumerable.Range(0, anonymous.Count).Select(index => $"T{index}"))}>";

    public string Parameters =>
        string.Join(
            ", ",
            anonymous.Values.Select(
                (type, index) => $"global::System.Func<{string.Join(", ", [.. type.Types, $"T{index}"])}> make{index}"
            )
        );

    public string Lambdas => string.Join(", ", anonymous.Values.Select(type => Lambda(type.Members)));

    /// <summary>The code of a form, for these operands. That of a fill follows its object.</summary>
    public string Code(InstructionForm form, IReadOnlyList<string> operands) =>
        form.Op switch
        {
            ValueOpCode.Null => "null",
            ValueOpCode.Scalar => operands[0],
            ValueOpCode.Anonymous => $"make{Of(form.Type)[1..]}({string.Join(", ", operands)})",
            _ => Format(form, operands),
        };

    public string Of(TypeName type)
    {
        if (type.Rank > 0)
        {
            return NewArray(type, new(',', type.Rank - 1));
        }

        var arguments = Array.ConvertAll(type.Arguments, Of);
        return type.IsAnonymous ? Anonymous(Identity(type), type.Members, arguments)
            : type.Assembly == "Comptime.Sandbox"
                ? $"{support.Use(SupportMembers.AsyncSequence)}<{string.Join(", ", arguments)}>"
            : Compose(Find(type), arguments);
    }

    /// <summary>An array type with something in its first brackets, which in a jagged one are not the last.</summary>
    public string NewArray(TypeName array, string lengths)
    {
        var (element, ranks) = (array.Arguments[0], "");
        for (; element is { Rank: > 0, Arguments: [var inner] }; element = inner)
        {
            ranks += $"[{new string(',', element.Rank - 1)}]";
        }

        return $"{Of(element)}[{lengths}]{ranks}";
    }

    /// <summary>A static type, with its tuple names and nullability.</summary>
    public string Of(ITypeSymbol type, bool showsNullability)
    {
        Named.UnionWith(
            SymbolFacts
                .Parts(type)
                .OfType<INamedTypeSymbol>()
                .Where(part => !part.IsAnonymousType)
                .Select(part => part.OriginalDefinition)
        );
        string Part(ITypeSymbol part) => Of(part, showsNullability);
        var mark =
            showsNullability && type is { IsReferenceType: true, NullableAnnotation: NullableAnnotation.Annotated }
                ? "?"
                : "";
        return type switch
        {
            _ when TypeText.HasName(type) => TypeText.Of(type, showsNullability),
            IArrayTypeSymbol array => $"{Part(array.ElementType)}[{new string(',', array.Rank - 1)}]{mark}",
            INamedTypeSymbol { IsAnonymousType: true }
                when type.GetMembers().OfType<IPropertySymbol>().ToList() is var members => Anonymous(
                Identity(type),
                [.. members.Select(member => member.Name)],
                [.. members.Select(member => Part(member.Type))]
            ) + mark,
            INamedTypeSymbol { IsTupleType: true } tuple =>
                $"({string.Join(", ", tuple.TupleElements.Select(element => $"{Part(element.Type)} {NameOf(element)}"))})",
            _ => Compose((INamedTypeSymbol)type, [.. ArgumentsOf((INamedTypeSymbol)type).Select(Part)]) + mark,
        };
    }

    public string Scalar(object? value, TypeName type) =>
        value is null ? "default(string)"
        : Find(type) is not { TypeKind: TypeKind.Enum } choice ? ScalarLiteral.Of(value)
        : choice.IsGenericType ? $"(({Of(type)}){ScalarLiteral.AsOperand(ScalarLiteral.Of(value))})"
        : TypeText.Constant(value, choice) is var text && text.StartsWith("((", StringComparison.Ordinal) ? text
        : text[1..^1];

    /// <exception cref="LiteralException">The project cannot see the type.</exception>
    public INamedTypeSymbol Find(TypeName name)
    {
        var (found, key) = (Found.GetOrCreateValue(compilation), (name.Assembly, name.Name));
        var type = found.GetValueOrDefault(key) ?? (found[key] = Search(name));
        Named.Add(type);
        return type;
    }

    INamedTypeSymbol Search(TypeName name)
    {
        var candidates = compilation.GetTypesByMetadataName(name.Name);
        return candidates.FirstOrDefault(candidate => candidate.ContainingAssembly.Name == name.Assembly)
            ?? candidates.FirstOrDefault(candidate => candidate.DeclaredAccessibility == Accessibility.Public)
            ?? compilation
                .GetSymbolsWithName(_ => name.Name.Contains('<'), SymbolFilter.Type)
                .OfType<INamedTypeSymbol>()
                .FirstOrDefault(local => TypeText.MetadataName(local) == name.Name)
            ?? throw new LiteralException(
                $"the project's target framework and references have no type {name.Name.Split('`')[0]}"
            );
    }

    string Format(InstructionForm form, IReadOnlyList<string> operands)
    {
        try
        {
            return string.Format(null, form.Template, [.. operands, .. form.Types.Select(Of)]);
        }
        catch (FormatException)
        {
            throw new LiteralException("the sandbox sent a damaged description of it");
        }
    }

    string Anonymous(string identity, string[] members, string[] types)
    {
        anonymous.TryAdd(identity, (members, types));
        return $"T{anonymous.IndexOf(identity)}";
    }

    // The same for a type as the compiler sees it and as the sandbox did, though only the first has tuple names and nullability.
    static string Identity(TypeName type) =>
        Identity(type.Name + string.Join(' ', type.Members), type.Rank, type.Arguments.Select(Identity));

    static string Identity(ITypeSymbol type) =>
        type switch
        {
            IArrayTypeSymbol array => Identity("", array.Rank, [Identity(array.ElementType)]),
            { IsAnonymousType: true } when type.GetMembers().OfType<IPropertySymbol>() is var members => Identity(
                string.Join(' ', members.Select(member => member.Name)),
                0,
                members.Select(member => Identity(member.Type))
            ),
            INamedTypeSymbol named => Identity(TypeText.MetadataName(named), 0, ArgumentsOf(named).Select(Identity)),
            _ => Identity(typeof(object).FullName!, 0, []),
        };

    static string Identity(string name, int rank, IEnumerable<string> parts) =>
        $"{name} {rank}({string.Join(", ", parts)})";

    static IEnumerable<ITypeSymbol> ArgumentsOf(INamedTypeSymbol type) =>
        SymbolFacts.Containers(type).Reverse().Append(type).SelectMany(level => level.TypeArguments);

    static string Lambda(string[] members)
    {
        var assignments = members.Select((name, index) => $"{TypeText.Identifier(name)} = __a{index}");
        return $"({string.Join(", ", members.Select((_, index) => $"__a{index}"))}) => new {{ {string.Join(", ", assignments)} }}";
    }

    static string NameOf(IFieldSymbol element) =>
        element.IsExplicitlyNamedTupleElement ? TypeText.Identifier(element.Name) : "";

    static string Compose(INamedTypeSymbol type, string[] arguments)
    {
        if (!type.IsGenericType)
        {
            return TypeText.Of(type);
        }

        var (outer, own) =
            arguments.Length < type.Arity
                ? ([], new string[type.Arity])
                : (arguments[..^type.Arity], arguments[^type.Arity..]);
        var prefix =
            type.ContainingType is { } container ? Compose(container, outer) + "."
            : type.ContainingNamespace.IsGlobalNamespace ? "global::"
            : TypeText.Of(type.ContainingNamespace) + ".";
        return prefix + TypeText.Identifier(type.Name) + (type.Arity == 0 ? "" : $"<{string.Join(", ", own)}>");
    }
}

/// <summary>Says why a value cannot be written for this project. The message is for <see cref="DiagnosticCodes.UnwritableBecause"/>.</summary>
sealed class LiteralException(string reason) : Exception(reason);
