using Comptime;

Console.WriteLine(Stamp());

[Comptime]
static string Stamp()
{
    // A source archive has no repository, and must still build.
    if (!Git.IsAvailable)
    {
        return ThisBuild.Version;
    }

    var dirtySuffix = Git.IsDirty ? ".dirty" : "";
    var branch = Git.Branch ?? "detached";
    return $"{ThisBuild.Version}+{Git.ShortCommit}{dirtySuffix} ({branch})";
}
