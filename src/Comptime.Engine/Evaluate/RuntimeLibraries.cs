using System.Collections.Concurrent;
using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;
using Comptime.Engine.Calls;
using static Comptime.Engine.Load.Installation;

namespace Comptime.Engine.Evaluate;

/// <summary>The files that run where the project was compiled against reference assemblies.</summary>
sealed class RuntimeLibraries
{
    const int MaxKept = 64;
    static readonly ConcurrentDictionary<string, AssemblyImage> Woven = new();

    readonly CompilerReference[] references;
    readonly Dictionary<string, string> byName;
    readonly ConcurrentDictionary<string, (bool Exports, bool HasStatics)> traits = new();

    public RuntimeLibraries(CompilerReference[] references, NamedValue[] runtimeFiles)
    {
        this.references = references;
        var frameworks = references.Select(reference => reference.Framework).Distinct().SelectMany(FilesOfFramework);
        byName = runtimeFiles
            .Select(file => (Rank: Array.IndexOf(RuntimeIdentifiers, file.Name), Path: file.Value))
            .Where(file => file.Rank >= 0)
            .OrderBy(file => file.Rank)
            .Select(file => file.Path)
            .Concat(frameworks)
            .Where(path => Path.GetFileName(path) != "Comptime.dll")
            .DistinctBy(NameOf, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(NameOf, StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>The files of packages and projects.</summary>
    public IEnumerable<string> Files =>
        byName.Values.Where(path => !path.StartsWith(SharedFrameworks, StringComparison.Ordinal));

    /// <summary>The identifiers of assets that run here, best first. The last is that of assets that run anywhere.</summary>
    static string[] RuntimeIdentifiers { get; } =
        Identifiers(
            OperatingSystem.IsWindows() ? "win"
            : OperatingSystem.IsMacOS() ? "osx"
            : "linux"
        );

    public string Stamp(string assembly) =>
        byName.TryGetValue(assembly + ".dll", out var path) ? path + Disk.Stamp(path) : assembly;

    /// <summary>Whether calls to a library's exported macros could affect each other.</summary>
    public bool HasState(string assembly) => TraitsOf(assembly) is (true, true);

    /// <param name="reached">The assemblies that macros call. Those that export macros get their calls checked, like the project's own code.</param>
    public LibraryFile[] Load(IEnumerable<string> reached)
    {
        var guarded = reached
            .Where(name => TraitsOf(name).Exports)
            .ToDictionary(
                name => name + ".dll",
                name => Woven.GetOrAdd(Stamp(name), _ => Weave(new(File.ReadAllBytes(byName[name + ".dll"]), []))).Code,
                StringComparer.OrdinalIgnoreCase
            );
        if (Woven.Count > MaxKept)
        {
            Woven.Clear();
        }

        return
        [
            .. byName.Select(file => new LibraryFile(file.Key, file.Value, guarded.GetValueOrDefault(file.Key, []))),
        ];
    }

    /// <param name="image">The assembly whose calls to check.</param>
    /// <param name="trusted">The assemblies whose own calls are checked, if they export macros.</param>
    public AssemblyImage Weave(AssemblyImage image, IReadOnlySet<string>? trusted = null) =>
        GuardWeaver.Weave(
            image,
            (assembly, callee) =>
                assembly == Markers.Assembly || (trusted?.Contains(assembly) == true && TraitsOf(assembly).Exports)
                    ? CallEffect.Pure
                : !byName.ContainsKey(assembly + ".dll") || File.Exists(Path.Join(RuntimeDirectory, assembly + ".dll"))
                    ? CallTable.Classify(callee)
                : CallEffect.Unknown,
            references
                .Select(reference => reference.Path)
                .Concat(Directory.EnumerateFiles(RuntimeDirectory, "*.dll"))
                .Concat(byName.Values)
                .Append(ApiPath)
        );

    (bool Exports, bool HasStatics) TraitsOf(string assembly) => traits.GetOrAdd(assembly, _ =>
        {
            if (!byName.TryGetValue(assembly + ".dll", out var path) || !File.Exists(path))
            {
                return default;
            }

            using var file = new PEReader(File.OpenRead(path));
            var metadata = file.GetMetadataReader();
            var key = System.Text.Encoding.UTF8.GetBytes(ExportRecords.MacroKey);
            var exports = metadata
                .GetAssemblyDefinition()
                .GetCustomAttributes()
                .Any(attribute =>
                    metadata.GetBlobBytes(metadata.GetCustomAttribute(attribute).Value).AsSpan().IndexOf(key) >= 0
                );
            return (
                exports,
                exports
                    && metadata
                        .FieldDefinitions.Select(metadata.GetFieldDefinition)
                        .Any(field =>
                            (
                                field.Attributes
                                & (FieldAttributes.Static | FieldAttributes.Literal | FieldAttributes.HasFieldRVA)
                            ) == FieldAttributes.Static
                            && !metadata
                                .GetString(metadata.GetTypeDefinition(field.GetDeclaringType()).Name)
                                .StartsWith('<')
                        )
            );
        });

    static string NameOf(string path) =>
        path.EndsWith(".resources.dll", StringComparison.OrdinalIgnoreCase)
            ? $"{Path.GetFileName(Path.GetDirectoryName(path))}/{Path.GetFileName(path)}"
            : Path.GetFileName(path);

    // The desktop framework has profiles, such as Microsoft.WindowsDesktop.App.WPF, which share one folder.
    static string[] FilesOfFramework(string name)
    {
        var folder = Path.Join(SharedFrameworks, string.Join('.', name.Split('.').Take(3)));
        return name is "" or "Microsoft.NETCore.App" || !Directory.Exists(folder)
            ? []
            : Directory
                .GetDirectories(folder)
                .Select(path =>
                    (
                        Path: path,
                        Version: Version.TryParse(Path.GetFileName(path).Split('-')[0], out var version)
                            ? version
                            : new()
                    )
                )
                .Where(candidate => candidate.Version.Major <= Environment.Version.Major)
                .OrderByDescending(candidate => candidate.Version)
                .Select(candidate => Directory.GetFiles(candidate.Path, "*.dll"))
                .FirstOrDefault([]);
    }

    static string[] Identifiers(string system) =>
        [
            RuntimeInformation.RuntimeIdentifier,
            $"{system}-{RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant()}",
            system,
            system == "win" ? "win" : "unix",
            "any",
            "",
        ];
}
