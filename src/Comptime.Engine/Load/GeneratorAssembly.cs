using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;

namespace Comptime.Engine.Load;

/// <summary>Reads the metadata of the files that hold source generators, without loading them.</summary>
static class GeneratorAssembly
{
    /// <summary>Whether a file calls one of the members by which Roslyn tells where some code is.</summary>
    public static bool AsksForSourcePaths(string path)
    {
        try
        {
            using var file = new PEReader(File.OpenRead(path));
            if (!file.HasMetadata)
            {
                return false;
            }

            var metadata = file.GetMetadataReader();
            return metadata
                .MemberReferences.Select(member => metadata.GetString(metadata.GetMemberReference(member).Name))
                .Any(name => name is "get_FilePath" or "GetLineSpan" or "GetMappedLineSpan");
        }
        catch (BadImageFormatException)
        {
            // The compiler reports an analyzer file that is no assembly.
            return false;
        }
    }

    /// <summary>
    /// A copy of a file in which the compiler finds the analyzers, but no generator. The compiler has no switch for
    /// that, and Razor's file, for one, also holds the suppressor that spares required parameters their CS8618.
    /// </summary>
    public static byte[] WithoutGenerators(string path)
    {
        var image = File.ReadAllBytes(path);
        using var file = new PEReader(ImmutableCollectionsMarshal.AsImmutableArray(image));
        var metadata = file.GetMetadataReader();
        var tableStart = file.PEHeaders.MetadataStartOffset + metadata.GetTableMetadataOffset(TableIndex.TypeRef);
        var rowSize = metadata.GetTableRowSize(TableIndex.TypeRef);

        // A row is a scope, a name and a namespace (ECMA-335, II.22.38). Each takes 2 or 4 bytes, the last two alike.
        var namespaceSize = rowSize >= 10 ? 4 : 2;

        // The compiler knows a generator by its attribute's full name, so it is enough to clear the namespace. Writing
        // the assembly anew would fail for precompiled code, such as Razor's.
        var copy = image.ToArray();
        foreach (var type in metadata.TypeReferences.Where(type => IsGeneratorAttribute(type, metadata)))
        {
            var rowEnd = tableStart + (MetadataTokens.GetRowNumber(type) * rowSize);
            Array.Clear(copy, rowEnd - namespaceSize, namespaceSize);
        }

        return copy;
    }

    static bool IsGeneratorAttribute(TypeReferenceHandle handle, MetadataReader metadata)
    {
        var type = metadata.GetTypeReference(handle);
        return metadata.StringComparer.Equals(type.Name, nameof(GeneratorAttribute))
            && metadata.StringComparer.Equals(type.Namespace, "Microsoft.CodeAnalysis");
    }
}
