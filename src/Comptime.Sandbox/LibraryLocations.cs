using System.Collections.Concurrent;
using System.Reflection;

// These stand in for obsolete members, which libraries still call.
#pragma warning disable SYSLIB0012, SYSLIB0044

namespace Comptime.Sandbox;

/// <summary>
/// The files of the libraries that run from woven copies. The engine's <c>LocationWeaver</c> puts each public method in
/// the place of the property with its name, so change names and signatures in both places.
/// </summary>
public static class LibraryLocations
{
    static readonly ConcurrentDictionary<Assembly, string> Paths = [];

    /// <summary>Stands in for <see cref="Assembly.Location"/>.</summary>
    public static string Location(Assembly assembly) => PathOf(assembly) ?? assembly.Location;

    /// <summary>Stands in for <see cref="Assembly.CodeBase"/>.</summary>
    public static string? CodeBase(Assembly assembly) =>
        PathOf(assembly) is { } path ? AddressOf(path) : assembly.CodeBase;

    /// <summary>Stands in for <see cref="Assembly.EscapedCodeBase"/>.</summary>
    public static string EscapedCodeBase(Assembly assembly) =>
        PathOf(assembly) is { } path ? new Uri(path).AbsoluteUri : assembly.EscapedCodeBase;

    /// <summary>Stands in for <see cref="AssemblyName.CodeBase"/>.</summary>
    public static string? CodeBase(AssemblyName name) => Find(name) is { } library ? CodeBase(library) : name.CodeBase;

    /// <summary>Stands in for <see cref="AssemblyName.EscapedCodeBase"/>.</summary>
    public static string? EscapedCodeBase(AssemblyName name) =>
        Find(name) is { } library ? EscapedCodeBase(library) : name.EscapedCodeBase;

    /// <summary>Stands in for <see cref="Module.FullyQualifiedName"/>.</summary>
    public static string FullyQualifiedName(Module module) => PathOf(module.Assembly) ?? module.FullyQualifiedName;

    /// <summary>Stands in for <see cref="Module.Name"/>.</summary>
    public static string Name(Module module) => Path.GetFileName(PathOf(module.Assembly)) ?? module.Name;

    internal static IEnumerable<string> Folders =>
        Paths.Values.Select(path => Path.GetDirectoryName(path)!).Distinct().Order(StringComparer.Ordinal);

    internal static void Add(Assembly assembly, string path) => Paths[assembly] = path;

    internal static string? PathOf(Assembly? assembly) => assembly is null ? null : Paths.GetValueOrDefault(assembly);

    static Assembly? Find(AssemblyName name) =>
        name.CodeBase is null ? Paths.Keys.FirstOrDefault(assembly => assembly.FullName == name.FullName) : null;

    static string AddressOf(string path) => Uri.UnescapeDataString(new Uri(path).AbsoluteUri);
}
