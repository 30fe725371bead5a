using System.Diagnostics.CodeAnalysis;

namespace Comptime.Cli;

/// <summary>Finds the project or the C# file that the user means.</summary>
static class TargetFinder
{
    /// <param name="argument">A project, its folder or a C# file, as the user typed it.</param>
    /// <param name="currentDirectory">Where a relative path starts.</param>
    /// <param name="file">The full path of the file.</param>
    /// <param name="mistake">If there is no such file, why not and what to name instead.</param>
    public static bool TryFind(
        string argument,
        string currentDirectory,
        [NotNullWhen(true)] out string? file,
        [NotNullWhen(false)] out string? mistake
    )
    {
        var path = Path.GetFullPath(argument, currentDirectory);
        file = null;
        mistake = null;
        if (Directory.Exists(path))
        {
            var projects = Directory.GetFiles(path, "*.csproj");
            if (projects.Length == 0)
            {
                mistake = $"There is no project in '{path}'. Name a project or a .cs file.";
                return false;
            }

            if (projects.Length > 1)
            {
                mistake = $"There are several projects in '{path}'. Name one.";
                return false;
            }

            file = projects[0];
            return true;
        }

        if (!File.Exists(path))
        {
            mistake = $"'{argument}' was not found. Name a project, its folder or a .cs file.";
            return false;
        }

        if (Path.GetExtension(path).ToLowerInvariant() is not (".cs" or ".csproj"))
        {
            mistake = $"'{argument}' is neither a .csproj nor a .cs file. Name one of those.";
            return false;
        }

        file = path;
        return true;
    }
}
