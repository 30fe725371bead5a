namespace Comptime;

/// <summary>What the built-in macros ask of a build. The sandbox implements it, which keeps this assembly free of dependencies.</summary>
interface IBuild
{
    DateTimeOffset Time();

    (int, int, int, string, string) VersionParts();

    string Property(string name);

    IReadOnlyList<string> Items(string type);

    string? Env(string name);

    string RequireEnv(string name);

    T Script<T>(string path);

    string Git(string question);

    byte[] Bytes(string path);

    string Text(string path, string? encoding);

    T Json<T>(string path, string? keyPath);

    IReadOnlyList<string> Paths(string[] globs);

    Exception Failure(string message);

    void Warn(string message);

    void WriteFile(string path, string text);

    void Collect(string topic, string value);

    IReadOnlyList<string> Collected(string topic);
}
