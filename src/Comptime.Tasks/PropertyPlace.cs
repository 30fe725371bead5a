namespace Comptime.Tasks;

/// <summary>Where a property is set. Lines and columns start at 1; 0 means the whole file.</summary>
sealed record PropertyPlace(string FilePath, int Line, int Column)
{
    /// <summary>MSBuild does not tell a task where a value came from, so this searches the usual files.</summary>
    /// <returns>The first line that has the property's tag and its value, or else the whole project file.</returns>
    public static PropertyPlace Find(string name, string value, string projectFile)
    {
        foreach (var file in ListUsualFiles(projectFile))
        {
            if (!File.Exists(file))
            {
                continue;
            }

            var lines = File.ReadAllLines(file);
            for (var index = 0; index < lines.Length; index++)
            {
                var tagStart = lines[index].IndexOf("<" + name, StringComparison.OrdinalIgnoreCase);
                if (tagStart >= 0 && lines[index].Contains(value))
                {
                    return new PropertyPlace(file, index + 1, tagStart + 1);
                }
            }
        }

        return new PropertyPlace(projectFile, Line: 0, Column: 0);
    }

    /// <summary>The project, and the files that MSBuild imports unasked, nearest first.</summary>
    static List<string> ListUsualFiles(string projectFile)
    {
        var files = new List<string> { projectFile };
        var folder = Path.GetDirectoryName(projectFile);
        while (folder is not null)
        {
            files.Add(Path.Combine(folder, "Directory.Build.props"));
            files.Add(Path.Combine(folder, "Directory.Build.targets"));
            folder = Path.GetDirectoryName(folder);
        }

        return files;
    }
}
