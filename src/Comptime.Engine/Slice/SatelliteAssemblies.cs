using Mono.Cecil;

namespace Comptime.Engine.Slice;

/// <summary>The project's translated resources. The build makes their assemblies only after the compiler has run.</summary>
static class SatelliteAssemblies
{
    public static IEnumerable<LibraryFile> Of(ResourceFile[] resources, AssemblyIdentity project) =>
        resources
            .Where(resource => resource.Culture.Length > 0 && File.Exists(resource.Path))
            .GroupBy(resource => resource.Culture)
            .Select(culture => new LibraryFile(
                $"{culture.Key}/{project.Name}.resources.dll",
                "",
                Write(project, culture)
            ));

    static byte[] Write(AssemblyIdentity project, IGrouping<string, Protocol.ResourceFile> culture)
    {
        var name = new AssemblyNameDefinition($"{project.Name}.resources", project.Version)
        {
            Culture = culture.Key,
            PublicKey = [.. project.PublicKey],
        };
        using var satellite = AssemblyDefinition.CreateAssembly(name, name.Name, ModuleKind.Dll);
        foreach (var resource in culture)
        {
            satellite.MainModule.Resources.Add(
                new EmbeddedResource(resource.Name, ManifestResourceAttributes.Public, File.ReadAllBytes(resource.Path))
            );
        }

        using var image = new MemoryStream();
        satellite.Write(image);
        return image.ToArray();
    }
}
