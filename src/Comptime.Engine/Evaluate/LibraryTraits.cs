using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text;

namespace Comptime.Engine.Evaluate;

/// <summary>What a library's metadata says about its macros.</summary>
/// <param name="ExportsMacros">Whether it has macros that other projects may call.</param>
/// <param name="HasMacrosWithState">Whether it has static fields too, which those macros might share.</param>
sealed record LibraryTraits(bool ExportsMacros, bool HasMacrosWithState)
{
    public static LibraryTraits NoMacros { get; } = new(ExportsMacros: false, HasMacrosWithState: false);

    public static LibraryTraits Read(string path)
    {
        using var file = new PEReader(File.OpenRead(path));
        var metadata = file.GetMetadataReader();
        if (!HasExportRecord(metadata))
        {
            return NoMacros;
        }

        var fields = metadata.FieldDefinitions.Select(metadata.GetFieldDefinition);
        var hasState = fields.Any(field => IsStaticState(field, metadata));
        return new LibraryTraits(ExportsMacros: true, hasState);
    }

    static bool HasExportRecord(MetadataReader metadata)
    {
        var key = Encoding.UTF8.GetBytes(ExportRecords.MacroKey);
        foreach (var handle in metadata.GetAssemblyDefinition().GetCustomAttributes())
        {
            var arguments = metadata.GetBlobBytes(metadata.GetCustomAttribute(handle).Value);
            if (arguments.AsSpan().IndexOf(key) >= 0)
            {
                return true;
            }
        }

        return false;
    }

    static bool IsStaticState(FieldDefinition field, MetadataReader metadata)
    {
        var isStatic = field.Attributes.HasFlag(FieldAttributes.Static);
        var isConstantData = (field.Attributes & (FieldAttributes.Literal | FieldAttributes.HasFieldRVA)) != 0;
        if (!isStatic || isConstantData)
        {
            return false;
        }

        // The compiler's own types, such as the '<>c' that caches lambdas, hold nothing that a macro could notice.
        var owner = metadata.GetTypeDefinition(field.GetDeclaringType());
        return !metadata.GetString(owner.Name).StartsWith('<');
    }
}
