using Mono.Cecil;

namespace Comptime.Engine.Slice;

/// <summary>Makes the assemblies of the project's translated resources, one for each culture.</summary>
/// <remarks>The build makes its own only after the compiler has run.</remarks>
static class SatelliteAssemblies
{
    public static IEnumerable<LibraryFile> Of(ResourceFile[] resources, AssemblyIdentity project)
    {
        var translated = resources.Where(resource => resource.Culture.Length > 0 && File.Exists(resource.Path));
        foreach (var group in translated.GroupBy(resource => resource.Culture))
        {
            var culture = group.Key;
            yield return new($"{culture}/{project.Name}.resources.dll", "", WriteImage(project, culture, group));
        }
    }

    static byte[] WriteImage(AssemblyIdentity project, string culture, IEnumerable<ResourceFile> resources)
    {
        var name = new AssemblyNameDefinition($"{project.Name}.resources", project.Version)
        {
            Culture = culture,
            PublicKey = [.. project.PublicKey],
        };
        using var satellite = AssemblyDefinition.CreateAssembly(name, name.Name, ModuleKind.Dll);
        foreach (var resource in resources)
        {
            var content = File.ReadAllBytes(resource.Path);
            var embedded = new EmbeddedResource(resource.Name, ManifestResourceAttributes.Public, content);
            satellite.MainModule.Resources.Add(embedded);
        }

        using var image = new MemoryStream();
        satellite.Write(image);
        return image.ToArray();
    }
}
