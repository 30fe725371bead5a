using System.Runtime.CompilerServices;
using Comptime.Engine.Calls;
using Comptime.Engine.Text;

namespace Comptime.Engine.Literals;

/// <summary>Finds the project's own symbol for a type that the sandbox has named.</summary>
static class TypeLookup
{
    /// <summary>A search goes through every reference, and most values are made of the same few types.</summary>
    static readonly ConditionalWeakTable<
        Compilation,
        Dictionary<(string Assembly, string Name), INamedTypeSymbol>
    > Cache = [];

    /// <summary>
    /// Whether the project targets the version of .NET that the sandbox runs on, and so has its members.
    /// </summary>
    public static bool TargetsSandboxFramework(Compilation compilation) =>
        compilation.ObjectType.ContainingAssembly.Identity.Version.Major == Environment.Version.Major;

    /// <returns>The type's definition, without type arguments.</returns>
    /// <exception cref="LiteralException">The project cannot see the type.</exception>
    public static INamedTypeSymbol Find(TypeName name, Compilation compilation)
    {
        var known = Cache.GetOrCreateValue(compilation);
        var key = (name.Assembly, name.Name);
        if (!known.TryGetValue(key, out var type))
        {
            type = Search(name, compilation);
            known[key] = type;
        }

        return type;
    }

    // The project may have a framework type in another assembly than the sandbox's runtime does.
    static INamedTypeSymbol Search(TypeName name, Compilation compilation)
    {
        var candidates = compilation.GetTypesByMetadataName(name.Name);
        var type = candidates.FirstOrDefault(candidate => candidate.ContainingAssembly.Name == name.Assembly)
            ?? candidates.FirstOrDefault(candidate => candidate.DeclaredAccessibility == Accessibility.Public)
            ?? SearchFileLocalTypes(name.Name, compilation);
        if (type is null)
        {
            var withoutArity = CompilerNames.WithoutArity(name.Name);
            throw new LiteralException($"the project's target framework and references have no type {withoutArity}");
        }

        return type;
    }

    // The compiler gives a file-local type a name such as '<Program>F12AB__Point'.
    static INamedTypeSymbol? SearchFileLocalTypes(string metadataName, Compilation compilation)
    {
        if (!metadataName.Contains('<'))
        {
            return null;
        }

        return compilation
            .GetSymbolsWithName(_ => true, SymbolFilter.Type)
            .OfType<INamedTypeSymbol>()
            .FirstOrDefault(type => TypeText.MetadataName(type) == metadataName);
    }
}
