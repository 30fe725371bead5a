namespace Comptime;

/// <summary>
/// What the built-in macros ask of a build. The sandbox implements it, which keeps this assembly free of dependencies.
/// </summary>
interface IBuild
{
    DateTimeOffset Time();

    string Version();

    (int Major, int Minor, int Patch, string Prerelease, string Metadata) VersionParts();

    string Property(string name);

    IReadOnlyList<string> Items(string type);

    string? Env(string name);

    string RequireEnv(string name);

    T Script<T>(string path);

    /// <param name="fact">The name of a property of <see cref="Comptime.Git"/>.</param>
    /// <returns>Its value as text, which is empty for null and for false.</returns>
    string Git(string fact);

    byte[] Bytes(string path);

    string Text(string path, string? encoding);

    T Json<T>(string path, string? keyPath);

    IReadOnlyList<string> Paths(string[] globs);

    void AssumeInputs(string[] globs);

    string Snapshot(string name, Func<string> fetch);

    Task<string> Snapshot(string name, Func<Task<string>> fetch);

    /// <summary>The exception that fails the build with this message, unless the macro catches it.</summary>
    Exception AssertionFailure(string message);

    void Warn(string message);

    void WriteFile(string path, string text);

    void Collect(string topic, string value);

    IReadOnlyList<string> Collected(string topic);

    /// <summary>The node whose facts are about the whole project.</summary>
    ModelNode ProjectNode();

    ModelNode TypeNode(Type type);
}
