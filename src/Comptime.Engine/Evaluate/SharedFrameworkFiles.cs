using Comptime.Engine.Load;

namespace Comptime.Engine.Evaluate;

/// <summary>Finds the shared frameworks, such as ASP.NET Core, that go with the runtime of the sandbox.</summary>
static class SharedFrameworkFiles
{
    const string Desktop = "Microsoft.WindowsDesktop.App";
    const string Web = "Microsoft.AspNetCore.App";

    /// <summary>.NET Framework has these built in, and the sandbox's runtime does not.</summary>
    static readonly string[] DesktopAssemblies =
    [
        "PresentationCore",
        "PresentationFramework",
        "System.Windows.Forms",
        "System.Xaml",
        "WindowsBase",
    ];

    /// <returns>The files of the frameworks that these references are part of, apart from the base one.</returns>
    public static IEnumerable<string> For(CompilerReference[] references) =>
        references.Select(FrameworkOf).Distinct().SelectMany(FilesOf);

    /// <returns>The failure, reworded if its cause is a framework that this machine lacks.</returns>
    public static MacroFailure Explain(MacroFailure failure, CompilerReference[] references)
    {
        foreach (var reference in references)
        {
            var assembly = Path.GetFileNameWithoutExtension(reference.Path);
            var framework = FrameworkOf(reference);
            var isNamed = failure.Message.Contains($"'{assembly}, Version=", StringComparison.Ordinal);
            if (isNamed && (framework is Desktop or Web) && FilesOf(framework).Length == 0)
            {
                return failure with
                {
                    Message =
                        $"The macro uses {assembly}, but the build machine does not have its framework, {framework}. "
                        + "Build on a machine that has it, or leave that work to the program.",
                };
            }
        }

        return failure;
    }

    /// <param name="installed">The versions of a framework, as their folders are named.</param>
    /// <param name="runtime">The version of the runtime.</param>
    /// <returns>
    /// The version that was released with the runtime, or else the nearest that it can load, or null.
    /// </returns>
    public static string? ChooseVersion(string[] installed, string runtime)
    {
        if (installed.Contains(runtime))
        {
            return runtime;
        }

        var wanted = Parse(runtime);
        var loadable = installed.Where(name => Parse(name).Major <= wanted.Major).OrderBy(Parse).ToList();
        var sameMajor = loadable.FindAll(name => Parse(name).Major == wanted.Major);

        // A later patch may need a fix that this runtime lacks, so it comes after the earlier ones.
        return sameMajor.FindLast(name => Parse(name) <= wanted)
            ?? sameMajor.FirstOrDefault()
            ?? loadable.LastOrDefault();
    }

    static string FrameworkOf(CompilerReference reference)
    {
        if (reference.Framework == ".NETFramework")
        {
            var isDesktop = DesktopAssemblies.Contains(Path.GetFileNameWithoutExtension(reference.Path));
            return isDesktop ? Desktop : "";
        }

        // The desktop framework has profiles, such as Microsoft.WindowsDesktop.App.WPF, which share one folder.
        return reference.Framework.StartsWith(Desktop, StringComparison.Ordinal) ? Desktop : reference.Framework;
    }

    static string[] FilesOf(string framework)
    {
        // A reference to a package or a project has no framework, and the sandbox runs on the base one already.
        var folder = Path.Join(Installation.SharedFrameworks, framework);
        if (framework is "" or "Microsoft.NETCore.App" || !Directory.Exists(folder))
        {
            return [];
        }

        var installed = Array.ConvertAll(new DirectoryInfo(folder).GetDirectories(), version => version.Name);
        var chosen = ChooseVersion(installed, runtime: Path.GetFileName(Installation.RuntimeDirectory));
        if (chosen is null)
        {
            return [];
        }

        return Directory.GetFiles(Path.Join(folder, chosen), "*.dll");
    }

    static Version Parse(string name)
    {
        var withoutPrereleaseLabel = name.Split('-')[0];
        return Version.TryParse(withoutPrereleaseLabel, out var version) ? version : new Version();
    }
}
