using Mono.Cecil;

namespace Comptime.Engine.Calls;

/// <summary>Finds assemblies for Cecil among the given files, and reads each one when it is first needed.</summary>
sealed class ReferenceResolver(IEnumerable<string> files) : IAssemblyResolver
{
    readonly Dictionary<string, AssemblyDefinition> assembliesByName = [];

    public AssemblyDefinition Resolve(AssemblyNameReference name, ReaderParameters parameters) => Resolve(name);

    public AssemblyDefinition Resolve(AssemblyNameReference name)
    {
        if (assembliesByName.TryGetValue(name.Name, out var known))
        {
            return known;
        }

        var path = files.FirstOrDefault(file => Path.GetFileNameWithoutExtension(file) == name.Name);
        if (path is null)
        {
            throw new AssemblyResolutionException(name);
        }

        var assembly = AssemblyDefinition.ReadAssembly(path, new ReaderParameters { AssemblyResolver = this });
        assembliesByName[name.Name] = assembly;
        return assembly;
    }

    public void Dispose()
    {
        foreach (var assembly in assembliesByName.Values)
        {
            assembly.Dispose();
        }
    }
}
