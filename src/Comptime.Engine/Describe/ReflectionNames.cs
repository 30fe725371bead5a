using System.Reflection;
using System.Reflection.Metadata;
using Comptime.Engine.Load;
using Comptime.Engine.Text;
using TypeName = System.Reflection.Metadata.TypeName;

namespace Comptime.Engine.Describe;

/// <summary>Types travel between the engine and the sandbox under the names that reflection has for them.</summary>
static class ReflectionNames
{
    static readonly TypeNameParseOptions AnyLength = new() { MaxNodes = int.MaxValue };

    /// <summary>The name with its assembly, which <c>Type.GetType</c> takes.</summary>
    public static string Qualified(ITypeSymbol type)
    {
        var named = SymbolFacts.SelfAndComponentTypes(type).OfType<INamedTypeSymbol>().FirstOrDefault();
        var assembly = new AssemblyName { Name = named?.ContainingAssembly?.Name ?? "System.Runtime" };
        return $"{Write(type, isQualified: true)}, {assembly.FullName}";
    }

    /// <summary>The name that <c>Type.ToString</c> gives.</summary>
    public static string Plain(ITypeSymbol type) => Write(type, isQualified: false);

    /// <returns>The type that has a qualified name in the sandbox, or null if the project cannot see it.</returns>
    public static ITypeSymbol? Find(string qualifiedName, WorkingCompilation project) =>
        TypeName.TryParse(qualifiedName, out var name, AnyLength) ? Find(name, project) : null;

    static string Write(ITypeSymbol type, bool isQualified) =>
        type switch
        {
            IArrayTypeSymbol array => $"{Write(array.ElementType, isQualified)}[{new string(',', array.Rank - 1)}]",
            IPointerTypeSymbol pointer => Write(pointer.PointedAtType, isQualified) + "*",
            INamedTypeSymbol { TypeKind: not TypeKind.Error } named => WriteNamed(named, isQualified),
            IDynamicTypeSymbol => "System.Object",
            _ => type.Name,
        };

    static string WriteNamed(INamedTypeSymbol type, bool isQualified)
    {
        var name = TypeText.MetadataName(type);
        if (!type.IsGenericType || (isQualified && type.IsUnboundGenericType))
        {
            return name;
        }

        var withArguments = type.IsUnboundGenericType ? type.OriginalDefinition : type;
        var arguments = SymbolFacts
            .ContainingTypes(withArguments)
            .Reverse()
            .Append(withArguments)
            .SelectMany(part => part.TypeArguments)
            .Select(argument => isQualified ? $"[{Qualified(argument)}]" : Plain(argument));
        return $"{name}[{string.Join(',', arguments)}]";
    }

    static ITypeSymbol? Find(TypeName name, WorkingCompilation project)
    {
        if (name.IsSimple)
        {
            return FindDefinition(name, project);
        }

        if (name.IsConstructedGenericType)
        {
            var definition = FindDefinition(name.GetGenericTypeDefinition(), project);
            List<ITypeSymbol?> arguments = [.. name.GetGenericArguments().Select(each => Find(each, project))];
            return definition is null || arguments.Contains(null) ? null : Construct(definition, arguments!);
        }

        if (name.IsByRef || Find(name.GetElementType(), project) is not { } element)
        {
            return null;
        }

        if (name.IsPointer)
        {
            return project.Compilation.CreatePointerTypeSymbol(element);
        }

        return project.Compilation.CreateArrayTypeSymbol(element, name.GetArrayRank());
    }

    static INamedTypeSymbol? FindDefinition(TypeName name, WorkingCompilation project)
    {
        var metadataName = TypeName.Unescape(name.FullName);
        var assemblyName = name.AssemblyName?.Name;
        var own = project.Compilation.Assembly;
        if (assemblyName == own.Name)
        {
            return own.GetTypeByMetadataName(metadataName);
        }

        // At run time, the framework's types are in other assemblies than those that the project is compiled against.
        return project
            .Compilation.GetTypesByMetadataName(metadataName)
            .Where(type => !SymbolEqualityComparer.Default.Equals(type.ContainingAssembly, own))
            .OrderByDescending(type => type.ContainingAssembly.Name == assemblyName)
            .ThenByDescending(type => type.DeclaredAccessibility == Accessibility.Public)
            .ThenByDescending(type => project.IsFramework(type.ContainingAssembly))
            .FirstOrDefault();
    }

    // Reflection has one list of arguments for a type and the types around it, the outermost first.
    static INamedTypeSymbol? Construct(INamedTypeSymbol definition, List<ITypeSymbol> arguments)
    {
        var outerCount = arguments.Count - definition.Arity;
        if (outerCount < 0)
        {
            return null;
        }

        var type = definition;
        if (outerCount > 0)
        {
            var outer = definition.ContainingType is { } around ? Construct(around, arguments[..outerCount]) : null;
            type = outer?.GetTypeMembers(definition.Name, definition.Arity).FirstOrDefault();
        }

        return definition.Arity == 0 ? type : type?.Construct([.. arguments[outerCount..]]);
    }
}
