using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace Comptime.Sandbox;

/// <summary>
/// Gives this process the program's runtime options. The runtime reads each once, at its first use, so nothing here or
/// before it may format, compare by culture or throw.
/// </summary>
static class StartupOptions
{
    /// <param name="icuFiles">The paths of the program's own ICU, as a list like <c>PATH</c>.</param>
    /// <param name="namesAndValues">The name of each option, followed by its value.</param>
    public static void Apply(string icuFiles, string[] namesAndValues)
    {
        for (var index = 0; index < namesAndValues.Length; index += 2)
        {
            AppContext.SetData(namesAndValues[index], namesAndValues[index + 1]);
        }

        // The runtime looks for ICU beside the sandbox, where the program would have it.
        if (icuFiles.Length > 0)
        {
            AssemblyLoadContext.Default.ResolvingUnmanagedDll += (_, name) => LoadIcuFile(icuFiles, name);
        }
    }

    static nint LoadIcuFile(string icuFiles, string name)
    {
        var path = Array.Find(icuFiles.Split(Path.PathSeparator), file => Path.GetFileName(file) == name);
        return path is null ? 0 : NativeLibrary.Load(path);
    }
}
