using System.Diagnostics.CodeAnalysis;

namespace Comptime;

/// <summary>Built-in macros for facts about the build, and for talking to it.</summary>
public static class ThisBuild
{
    /// <summary>The time of the build, in UTC. <c>SOURCE_DATE_EPOCH</c> fixes it.</summary>
    public static DateTimeOffset Time => Build.Current.Time();

    /// <summary><c>$(Version)</c>, after tools such as MinVer have set it.</summary>
    public static string Version => Build.Current.Version();

    /// <summary><see cref="Version"/>, parsed. A part that is absent is empty.</summary>
    public static (int Major, int Minor, int Patch, string Prerelease, string Metadata) VersionParts =>
        Build.Current.VersionParts();

    /// <summary>In a macro, the project's own types, nested ones too, by file path and position.</summary>
    public static IReadOnlyList<MacroDeclaration> Types => Build.Current.ProjectNode().Declarations();

    /// <summary>Runs a lambda during the build. It may use constants and static members, but capture nothing.</summary>
    public static T Eval<T>(Func<T> compute) => compute();

    /// <summary>What a <c>.csx</c> file returns.</summary>
    public static T Script<T>(string path) => Build.Current.Script<T>(path);

    /// <summary>An MSBuild property: a common one, or one listed as a <c>ComptimeProperty</c> item.</summary>
    public static string Property(string name) => Build.Current.Property(name);

    /// <summary>The MSBuild items of a type that is listed as a <c>ComptimeItem</c>.</summary>
    public static IReadOnlyList<string> Items(string type) => Build.Current.Items(type);

    /// <summary>An environment variable of the build, or null where it is not set.</summary>
    public static string? Env(string name) => Build.Current.Env(name);

    /// <summary>An environment variable of the build. The build fails if it is not set.</summary>
    public static string RequireEnv(string name) => Build.Current.RequireEnv(name);

    /// <summary>
    /// In a macro, vouches that what Comptime cannot see, such as native code or a program, reads only the files that
    /// these globs match. The macro is then cached. At run time it does nothing.
    /// </summary>
    public static void AssumeInputs(params string[] globs) => Build.Running?.AssumeInputs(globs);

    /// <summary>
    /// The text of <c>comptime-snapshots/<paramref name="name"/></c> in the project's folder, a file to commit. If
    /// there is none, <paramref name="fetch"/> runs, and its result is stored.
    /// </summary>
    public static string Snapshot(string name, Func<string> fetch) => Build.Current.Snapshot(name, fetch);

    /// <inheritdoc cref="Snapshot(string, Func{string})"/>
    public static Task<string> Snapshot(string name, Func<Task<string>> fetch) => Build.Current.Snapshot(name, fetch);

    /// <summary>Fails the build at the call unless the condition holds.</summary>
    public static void Assert([DoesNotReturnIf(false)] bool condition, string message)
    {
        if (!condition)
        {
            throw Build.Running?.AssertionFailure(message) ?? new InvalidOperationException(message);
        }
    }

    /// <summary>Shows a warning at the call, in every build.</summary>
    public static void Warn(string message) => Build.Current.Warn(message);

    /// <summary>Writes a UTF-8 file under a <c>ComptimeWritePath</c>, unless it holds that text already.</summary>
    public static void WriteFile(string path, string text) => Build.Current.WriteFile(path, text);

    /// <summary>Records a string for finishing macros, once for each call site.</summary>
    public static void Collect(string topic, string value) => Build.Current.Collect(topic, value);

    /// <summary>
    /// In a finishing macro, all that was collected under a topic, in the order of file path and position.
    /// </summary>
    public static IReadOnlyList<string> Collected(string topic) => Build.Current.Collected(topic);
}
