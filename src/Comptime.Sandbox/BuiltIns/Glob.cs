using Microsoft.Extensions.FileSystemGlobbing;
using Microsoft.Extensions.FileSystemGlobbing.Abstractions;

namespace Comptime.Sandbox.BuiltIns;

/// <summary>
/// A glob, split before its first wildcard. One without a wildcard names a file, or all that is in a folder.
/// </summary>
/// <param name="Root">The full path of the segments before the first wildcard.</param>
/// <param name="Segments">The segments from the first wildcard on. Letter case counts in these.</param>
sealed record Glob(string Root, string[] Segments)
{
    static readonly string[] SkippedFolders = ["bin", "obj", ".git"];

    bool HasWildcard => Segments.Length > 0;

    public static Glob Parse(string pattern, AccessRules rules)
    {
        if (pattern.Length == 0)
        {
            throw MacroFailures.BadInput("A glob is empty. Name some files, or use '**' for all.");
        }

        var segments = pattern.Replace('\\', '/').Split('/');
        var plainCount = segments.TakeWhile(segment => !segment.Contains('*')).Count();
        if (segments.Skip(plainCount).Contains(".."))
        {
            throw MacroFailures.BadInput($"The glob '{pattern}' has '..' after a wildcard. Move it to the front.");
        }

        // The last slash makes the root of '/*' the root of the file system, rather than empty.
        var plainPath = plainCount == 0 ? "." : string.Join('/', segments[..plainCount]) + "/";
        var root = Path.TrimEndingDirectorySeparator(rules.Locate(plainPath));
        return new Glob(root, segments[plainCount..]);
    }

    /// <summary>The full paths of the files that match. Each folder that it lists is recorded as an input.</summary>
    public IEnumerable<string> FindFiles(JobJournal journal)
    {
        journal.CheckAndRecordPath(InputKind.Presence, Root);
        if (!File.Exists(Root))
        {
            var rootFolder = new RecordedFolder(Root, this, journal, realAncestors: []);
            return CreateMatcher().Execute(rootFolder).Files.Select(file => Path.GetFullPath(file.Path, Root));
        }

        // The root is a file, which has nothing below it for a wildcard to match.
        if (HasWildcard)
        {
            return [];
        }

        return [Root];
    }

    /// <summary>Whether a full path matches. It does not look at the disk.</summary>
    public bool Matches(string file)
    {
        // IsWithin ignores letter case on some systems.
        if (!RealPath.IsWithin(file, Root) || !file.StartsWith(Root, StringComparison.Ordinal))
        {
            return false;
        }

        return !HasWildcard || CreateMatcher().Match(Root, file).HasMatches;
    }

    Matcher CreateMatcher() =>
        new Matcher(StringComparison.Ordinal).AddInclude(HasWildcard ? string.Join('/', Segments) : "**/*");

    /// <summary>Wildcards skip the folders of the build and of git, unless the glob names them.</summary>
    bool Skips(string folderName) => SkippedFolders.Contains(folderName) && !Segments.Contains(folderName);

    /// <summary>A folder as the matcher sees it, which tells the journal when it is listed.</summary>
    sealed class RecordedFolder(string path, Glob glob, JobJournal journal, string[] realAncestors)
        : DirectoryInfoWrapper(new DirectoryInfo(path))
    {
        public override IEnumerable<FileSystemInfoBase> EnumerateFileSystemInfos()
        {
            var realPath = RealPath.Of(FullName);
            journal.CheckAndRecordPath(InputKind.Folder, FullName);

            // A link may lead back to a folder above it.
            if (realAncestors.Contains(realPath))
            {
                yield break;
            }

            foreach (var entry in base.EnumerateFileSystemInfos())
            {
                if (entry is FileInfoBase)
                {
                    yield return entry;
                }
                else if (!glob.Skips(entry.Name))
                {
                    yield return new RecordedFolder(entry.FullName, glob, journal, [.. realAncestors, realPath]);
                }
            }
        }
    }
}
