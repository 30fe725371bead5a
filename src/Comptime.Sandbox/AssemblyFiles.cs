using System.Reflection;
using System.Runtime.Loader;

namespace Comptime.Sandbox;

/// <summary>Refuses to give the file of an assembly that has none in the build, where .NET would give "".</summary>
static class AssemblyFiles
{
    /// <param name="owner">The assembly, module or assembly name that is asked for its file.</param>
    /// <param name="callee">The member that asks, for the message.</param>
    public static void ThrowIfMissing(object? owner, string callee)
    {
        if (AssemblyOf(owner) is not { IsDynamic: false, Location: "" } assembly)
        {
            return;
        }

        if (LibraryLocations.PathOf(assembly) is not null)
        {
            return;
        }

        // What a macro loads from bytes by itself has no file in the program either.
        if (AssemblyLoadContext.GetLoadContext(assembly) is MacroLoader)
        {
            throw MacroFailures.BadInput(
                $"{callee} is not known at build time, because '{assembly.GetName().Name}' is not run from its file. "
                    + "Use ThisBuild.Version for the version, or ThisBuild.Property for a path of the build, "
                    + "or ask for the file at run time."
            );
        }
    }

    static Assembly? AssemblyOf(object? owner) =>
        owner switch
        {
            Assembly assembly => assembly,
            Module module => module.Assembly,
            AssemblyName name when name.Name == Assembly.GetEntryAssembly()?.GetName().Name =>
                Assembly.GetEntryAssembly(),
            _ => null,
        };
}
