using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Comptime.Analyzers;

/// <summary>Finds the analyzers in a loaded assembly by its metadata, without loading its other types.</summary>
/// <remarks>
/// Code fixes derive from types that only an editor has. <see cref="Assembly.GetTypes"/> would try each of them, at the
/// price of an exception. Under Wine, that ends the compiler.
/// </remarks>
static unsafe class AnalyzerTypes
{
    delegate bool RawMetadataGetter(Assembly assembly, out byte* start, out int length);

    /// <summary>The metadata tokens of the types that may be analyzers.</summary>
    public static List<int> TokensIn(Assembly assembly)
    {
        if (FindRawMetadataGetter() is { } getMetadata && getMetadata(assembly, out var start, out var length))
        {
            return TokensIn(new MetadataReader(start, length));
        }

        return [.. LoadableTypes(assembly).Select(type => type.MetadataToken)];
    }

    static IEnumerable<Type> LoadableTypes(Assembly assembly)
    {
        try
        {
            return assembly.GetTypes();
        }
        catch (ReflectionTypeLoadException partly)
        {
            return partly.Types.OfType<Type>();
        }
    }

    /// <returns>Null on .NET Framework, which lacks the method.</returns>
    static RawMetadataGetter? FindRawMetadataGetter()
    {
        var extensions = typeof(object).Assembly.GetType("System.Reflection.Metadata.AssemblyExtensions");
        return (RawMetadataGetter?)
            extensions?.GetMethod("TryGetRawMetadata")?.CreateDelegate(typeof(RawMetadataGetter));
    }

    static List<int> TokensIn(MetadataReader metadata) =>
        [
            .. metadata
                .CustomAttributes.Select(metadata.GetCustomAttribute)
                .Where(attribute => MarksAnalyzer(attribute, metadata))
                .Select(attribute => MetadataTokens.GetToken(attribute.Parent)),
        ];

    static bool MarksAnalyzer(CustomAttribute attribute, MetadataReader metadata)
    {
        if (attribute is not { Parent.Kind: HandleKind.TypeDefinition, Constructor.Kind: HandleKind.MemberReference })
        {
            return false;
        }

        var type = metadata.GetMemberReference((MemberReferenceHandle)attribute.Constructor).Parent;
        if (type.Kind != HandleKind.TypeReference)
        {
            return false;
        }

        var name = metadata.GetTypeReference((TypeReferenceHandle)type).Name;
        return metadata.StringComparer.Equals(name, nameof(DiagnosticAnalyzerAttribute));
    }
}
