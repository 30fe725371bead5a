using System.Globalization;

namespace Comptime;

/// <summary>Built-in macros for the repository around the project, answered by the <c>git</c> program.</summary>
public static class Git
{
    /// <summary>
    /// Whether git, a repository and a commit are there. Without them, the other members fail the build.
    /// </summary>
    public static bool IsAvailable => ReadFlag(nameof(IsAvailable));

    /// <summary>The full hash of HEAD.</summary>
    public static string Commit => Read(nameof(Commit));

    /// <summary>The first 7 digits of <see cref="Commit"/>.</summary>
    public static string ShortCommit => Commit.Substring(0, 7);

    /// <summary>When HEAD was committed, with the committer's offset.</summary>
    public static DateTimeOffset CommitTime =>
        DateTimeOffset.Parse(Read(nameof(CommitTime)), CultureInfo.InvariantCulture);

    /// <summary>The current branch, or null when HEAD is detached.</summary>
    public static string? Branch => ReadOptional(nameof(Branch));

    /// <summary>The tag on HEAD, or null. Of several, the highest version; a release beats its candidates.</summary>
    public static string? Tag => ReadOptional(nameof(Tag));

    /// <summary>
    /// The nearest tag and the distance from it, as in <c>v1.2-3-g0a1b2c3</c>. Fails the build in a shallow clone.
    /// </summary>
    public static string Describe => Read(nameof(Describe));

    /// <summary>The number of commits that lead to HEAD. Fails the build in a shallow clone.</summary>
    public static int CommitCount => int.Parse(Read(nameof(CommitCount)), CultureInfo.InvariantCulture);

    /// <summary>Whether a tracked file has changed.</summary>
    public static bool IsDirty => ReadFlag(nameof(IsDirty));

    static string Read(string fact) => Build.Current.Git(fact);

    static bool ReadFlag(string fact) => Read(fact).Length > 0;

    static string? ReadOptional(string fact)
    {
        var text = Read(fact);
        return text.Length > 0 ? text : null;
    }
}
