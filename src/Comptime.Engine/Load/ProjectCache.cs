namespace Comptime.Engine.Load;

/// <summary>Keeps the loaders of the projects that were built last, with all that they have parsed.</summary>
sealed class ProjectCache
{
    const int MaxProjects = 16;

    /// <summary>By output folder. The project that was used longest ago comes first.</summary>
    readonly OrderedDictionary<string, ProjectLoader> loaders = [];

    public ProjectLoader LoaderFor(string outputDirectory)
    {
        lock (loaders)
        {
            // Taking the loader out and adding it again moves it to the end.
            if (!loaders.Remove(outputDirectory, out var loader))
            {
                loader = new ProjectLoader();
            }

            loaders.Add(outputDirectory, loader);
            if (loaders.Count > MaxProjects)
            {
                loaders.RemoveAt(0);
            }

            return loader;
        }
    }
}
