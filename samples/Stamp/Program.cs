using Comptime;

Console.WriteLine(Stamp());

// A source archive has no repository, and must still build.
[Comptime]
static string Stamp() =>
    Git.IsAvailable
        ? $"{ThisBuild.Version}+{Git.ShortCommit}{(Git.IsDirty ? ".dirty" : "")} ({Git.Branch ?? "detached"})"
        : ThisBuild.Version;
