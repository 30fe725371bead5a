using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text;
using Comptime.Engine.Calls;

namespace Comptime.Engine.Evaluate;

/// <summary>What a library's metadata says, without a look at its code.</summary>
sealed class LibraryTraits
{
    readonly HashSet<(string Namespace, string Type, string Member)> nativeMethods = [];
    readonly Dictionary<(string Namespace, string Type), string> forwardedTypes = [];

    LibraryTraits() { }

    LibraryTraits(MetadataReader metadata)
    {
        ExportsMacros = HasExportRecord(metadata);
        var usedMembers = metadata.MemberReferences.Select(metadata.GetMemberReference);
        ReadsTypes = usedMembers.Any(member => GivesTypes(member, metadata));
        var fields = metadata.FieldDefinitions.Select(metadata.GetFieldDefinition);
        HasStaticFields = fields.Any(field => IsStaticState(field, metadata));
        References = [.. metadata.AssemblyReferences.Select(handle => NameOf(handle, metadata))];
        FindNativeMethods(metadata);
        FindForwardedTypes(metadata);
    }

    /// <summary>The traits of a file that is missing, or is no assembly.</summary>
    public static LibraryTraits None { get; } = new();

    /// <summary>Whether it has macros that other projects may call.</summary>
    public bool ExportsMacros { get; }

    /// <summary>Whether it calls <c>MacroType.Of</c> or <c>ThisBuild.Types</c>.</summary>
    public bool ReadsTypes { get; }

    /// <summary>Whether it has a place to keep something from one call to the next.</summary>
    public bool HasStaticFields { get; }

    /// <summary>The names of the assemblies that it refers to.</summary>
    public string[] References { get; } = [];

    public static LibraryTraits Read(string path)
    {
        try
        {
            using var file = new PEReader(File.OpenRead(path));
            return file.HasMetadata ? new LibraryTraits(file.GetMetadataReader()) : None;
        }
        catch (BadImageFormatException)
        {
            return None;
        }
    }

    /// <summary>Whether a method is imported from native code, so that it has no body to put a guard in.</summary>
    public bool IsNative(Callee callee) => nativeMethods.Contains((callee.Namespace, callee.Type, callee.Member));

    /// <returns>The assembly that really holds a member's type, or null if this one does.</returns>
    public string? ForwardOf(Callee callee) => forwardedTypes.GetValueOrDefault((callee.Namespace, callee.Type));

    void FindNativeMethods(MetadataReader metadata)
    {
        foreach (var method in metadata.MethodDefinitions.Select(metadata.GetMethodDefinition))
        {
            if (!method.Attributes.HasFlag(MethodAttributes.PinvokeImpl))
            {
                continue;
            }

            var owner = metadata.GetTypeDefinition(method.GetDeclaringType());
            while (owner.IsNested)
            {
                owner = metadata.GetTypeDefinition(owner.GetDeclaringType());
            }

            var typeName = WithoutArity(owner.Name, metadata);
            nativeMethods.Add((metadata.GetString(owner.Namespace), typeName, metadata.GetString(method.Name)));
        }
    }

    void FindForwardedTypes(MetadataReader metadata)
    {
        foreach (var type in metadata.ExportedTypes.Select(metadata.GetExportedType))
        {
            if (type.IsForwarder)
            {
                var name = (metadata.GetString(type.Namespace), WithoutArity(type.Name, metadata));
                forwardedTypes[name] = NameOf((AssemblyReferenceHandle)type.Implementation, metadata);
            }
        }
    }

    static string NameOf(AssemblyReferenceHandle assembly, MetadataReader metadata) =>
        metadata.GetString(metadata.GetAssemblyReference(assembly).Name);

    static string WithoutArity(StringHandle typeName, MetadataReader metadata) =>
        CompilerNames.WithoutArity(metadata.GetString(typeName));

    static bool GivesTypes(MemberReference member, MetadataReader metadata)
    {
        if (member.Parent.Kind != HandleKind.TypeReference)
        {
            return false;
        }

        var type = metadata.GetTypeReference((TypeReferenceHandle)member.Parent);
        if (!metadata.StringComparer.Equals(type.Namespace, Markers.AssemblyName))
        {
            return false;
        }

        var name = $"{metadata.GetString(type.Name)}.{metadata.GetString(member.Name)}";
        return name is "MacroType.Of" or "ThisBuild.get_Types";
    }

    static bool HasExportRecord(MetadataReader metadata)
    {
        var macroKey = Encoding.UTF8.GetBytes(ExportRecords.MacroKey);
        var attachKey = Encoding.UTF8.GetBytes(ExportRecords.AttachKey);
        foreach (var handle in metadata.GetCustomAttributes(EntityHandle.AssemblyDefinition))
        {
            var arguments = metadata.GetBlobBytes(metadata.GetCustomAttribute(handle).Value);
            if (arguments.AsSpan().IndexOf(macroKey) >= 0 || arguments.AsSpan().IndexOf(attachKey) >= 0)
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
        return !CompilerNames.IsMadeUpType(metadata.GetString(owner.Name));
    }
}
