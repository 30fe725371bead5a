namespace Comptime.Engine.Load;

/// <summary>Keeps the loaders of the projects that were built last, with all that they have parsed.</summary>
sealed class ProjectCache
{
    const int MaxProjects = 16;

    /// <summary>By output folder. The project that was used longest ago comes first.</summary>
    readonly OrderedDictionary<string, CachedProject> projects = [];

    public int Count
    {
        get
        {
            lock (projects)
            {
                return projects.Count;
            }
        }
    }

    /// <summary>Does some work with a project's loader, after any other work on that project has ended.</summary>
    public T Use<T>(string outputDirectory, Func<ProjectLoader, T> work)
    {
        var project = Enter(outputDirectory);
        try
        {
            lock (project)
            {
                return work(project.Loader);
            }
        }
        finally
        {
            lock (projects)
            {
                project.Users--;
            }
        }
    }

    /// <summary>Forgets the projects that were used longest ago.</summary>
    /// <returns>How many were dropped. A project in use stays, or two requests could write its files at once.</returns>
    public int DropOldest(int count)
    {
        lock (projects)
        {
            var unused = projects.Keys.Where(folder => projects[folder].Users == 0).Take(count).ToList();
            foreach (var folder in unused)
            {
                projects.Remove(folder);
            }

            return unused.Count;
        }
    }

    CachedProject Enter(string outputDirectory)
    {
        lock (projects)
        {
            // Taking the project out and adding it again moves it to the end.
            if (!projects.Remove(outputDirectory, out var project))
            {
                project = new CachedProject();
            }

            project.Users++;
            projects.Add(outputDirectory, project);
            if (projects.Count > MaxProjects)
            {
                DropOldest(projects.Count - MaxProjects);
            }

            return project;
        }
    }

    sealed class CachedProject
    {
        public ProjectLoader Loader { get; } = new();

        /// <summary>The requests that work on the project, or wait for their turn.</summary>
        public int Users { get; set; }
    }
}
