using Microsoft.Extensions.FileSystemGlobbing;
using Microsoft.Extensions.FileSystemGlobbing.Abstractions;

namespace Comptime.Sandbox.BuiltIns;

/// <summary>Matches globs, in which letter case counts from the first wildcard on, and records each folder that it lists.</summary>
static class Globs
{
    static readonly string[] Skipped = ["bin", "obj", ".git"];

    public static string[] Match(string[] globs, JobJournal journal)
    {
        var rules = journal.Setup.Rules;
        var excluded = globs.Where(glob => glob.StartsWith('!')).Select(glob => Glob.Parse(glob[1..], rules)).ToList();
        return
        [
            .. globs
                .Where(glob => !glob.StartsWith('!'))
                .SelectMany(glob => Glob.Parse(glob, rules).Files(journal))
                .Where(file => !excluded.Exists(glob => glob.Covers(file)))
                .Select(file =>
                    Path.GetRelativePath(rules.ProjectDirectory, file).Replace(Path.DirectorySeparatorChar, '/')
                )
                .Distinct()
                .Order(StringComparer.Ordinal),
        ];
    }

    /// <summary>A glob, split before its first wildcard. One without a wildcard names a file, or all that is in a folder.</summary>
    sealed record Glob(string Root, string[] Rest)
    {
        public static Glob Parse(string glob, AccessRules rules)
        {
            var segments = glob.Replace('\\', '/').Split('/');
            var plain = segments.TakeWhile(segment => !segment.Contains('*')).Count();
            return glob.Length == 0
                    ? throw MacroFailures.BadInput("A glob is empty. Name some files, or use '**' for all.")
                : segments.Skip(plain).Contains("..")
                    ? throw MacroFailures.BadInput(
                        $"The glob '{glob}' has '..' after a wildcard. Move it to the front."
                    )
                : new(
                    Path.TrimEndingDirectorySeparator(
                        rules.Locate(plain == 0 ? "." : string.Join('/', segments[..plain]) + "/")
                    ),
                    segments[plain..]
                );
        }

        Matcher Matcher =>
            new Matcher(StringComparison.Ordinal).AddInclude(Rest.Length == 0 ? "**/*" : string.Join('/', Rest));

        public IEnumerable<string> Files(JobJournal journal)
        {
            journal.ReadPath(InputKind.Presence, Root);
            return File.Exists(Root)
                ? Rest.Length == 0
                    ? [Root]
                    : []
                : Matcher
                    .Execute(new Folder(new(Root), this, journal, []))
                    .Files.Select(file => Path.GetFullPath(file.Path, Root));
        }

        public bool Covers(string file) =>
            RealPath.IsWithin(file, Root)
            && file.StartsWith(Root, StringComparison.Ordinal)
            && (Rest.Length == 0 || Matcher.Match(Root, file).HasMatches);
    }

    sealed class Folder(DirectoryInfo folder, Glob glob, JobJournal journal, string[] ancestors)
        : DirectoryInfoWrapper(folder)
    {
        public override IEnumerable<FileSystemInfoBase> EnumerateFileSystemInfos()
        {
            // A link may lead back to a folder above it.
            var real = RealPath.Of(FullName);
            journal.ReadPath(InputKind.Folder, FullName);
            return ancestors.Contains(real)
                ? []
                : base.EnumerateFileSystemInfos()
                    .Where(entry =>
                        entry is FileInfoBase || !Skipped.Contains(entry.Name) || glob.Rest.Contains(entry.Name)
                    )
                    .Select(entry =>
                        entry is FileInfoBase
                            ? entry
                            : new Folder(new(entry.FullName), glob, journal, [.. ancestors, real])
                    );
        }
    }
}
