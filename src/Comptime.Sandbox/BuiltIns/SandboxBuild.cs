using Comptime.Sandbox.Values;
using NuGet.Versioning;

namespace Comptime.Sandbox.BuiltIns;

/// <summary>The built-in macros, for one job.</summary>
sealed class SandboxBuild(JobJournal journal, EngineLink link, MacroLoader loader) : IBuild
{
    BuildValues Values => journal.Setup.Values;

    AccessRules Rules => journal.Setup.Rules;

    public DateTimeOffset Time() =>
        journal.ReadClock("ThisBuild.Time") ?? new DateTimeOffset(journal.Setup.Time, TimeSpan.Zero);

    public (int, int, int, string, string) VersionParts() =>
        NuGetVersion.TryParse(Property("Version"), out var version)
            ? (version.Major, version.Minor, version.Patch, version.Release, version.Metadata ?? "")
            : throw MacroFailures.BadInput(
                $"The version '{Property("Version")}' cannot be parsed. Set <Version> to something like 1.2.3-beta."
            );

    public string Property(string name)
    {
        journal.Read(InputKind.Property, name);
        return Values.Property(name) ?? throw Unlisted("property", name, "ComptimeProperty");
    }

    public IReadOnlyList<string> Items(string type)
    {
        journal.Read(InputKind.Items, type);
        return Values.ItemsOf(type) ?? throw Unlisted("item type", type, "ComptimeItem");
    }

    public string? Env(string name)
    {
        journal.Read(InputKind.Variable, name);
        return Values.Variable(name);
    }

    public string RequireEnv(string name) =>
        Env(name)
        ?? throw MacroFailures.BadInput(
            $"The environment variable {name} is not set. Set it for the build, or use ThisBuild.Env, which gives null."
        );

    public T Script<T>(string path) =>
        MacroFailures.InScript(path, () =>
            loader.RunScript(link.Ask(SandboxRequestKind.Script, Rules.Locate(path)).Image)
        ) switch
        {
            T result => result,
            null when default(T) is null => default!,
            int number when Type.GetTypeCode(typeof(T)) is TypeCode.Int64 or TypeCode.Double or TypeCode.Decimal => (T)
                Convert.ChangeType(number, typeof(T), null),
            var other => throw MacroFailures.BadInput(
                $"'{path}' returned {(other is null ? "nothing" : RuntimeTypes.Show(other.GetType()))}, not {RuntimeTypes.Show(typeof(T))}. "
                    + "Change its return statement, or the type argument."
            ),
        };

    public string Git(string question) => link.Ask(SandboxRequestKind.Git, question).Text;

    public byte[] Bytes(string path) => InputFile.Read(path, journal);

    public string Text(string path, string? encoding) => TextFile.Decode(Bytes(path), path, encoding);

    public T Json<T>(string path, string? keyPath) => JsonFile.Parse<T>(Text(path, null), path, keyPath);

    public IReadOnlyList<string> Paths(string[] globs) => Globs.Match(globs, journal);

    public Exception Failure(string message) => MacroFailures.Raise(new(DiagnosticCodes.AssertFailed, message ?? ""));

    public void Warn(string message) => journal.Do(BuildEffectKind.Warn, "", message ?? "");

    public void WriteFile(string path, string text)
    {
        MacroFailures.ThrowIf(Rules.CheckWrite(Rules.Locate(path)));
        journal.Do(
            BuildEffectKind.WriteFile,
            Rules.Locate(path),
            text ?? throw new ArgumentNullException(nameof(text))
        );
    }

    public void Collect(string topic, string value) =>
        journal.Do(
            BuildEffectKind.Collect,
            topic ?? throw new ArgumentNullException(nameof(topic)),
            value ?? throw new ArgumentNullException(nameof(value))
        );

    public IReadOnlyList<string> Collected(string topic)
    {
        if (journal.Job.Payload is not JobPayload.Finish finish)
        {
            throw MacroFailures.BadInput(
                "What macros collect is known only after all of them have run. Call ThisBuild.Collected from a [ComptimeFinish] method."
            );
        }

        journal.Read(InputKind.Collected, topic);
        return [.. finish.Collected.Where(pair => pair.Name == topic).Select(pair => pair.Value)];
    }

    static Exception Unlisted(string what, string name, string item) =>
        MacroFailures.BadInput(
            $"Macros cannot see the {what} '{name}'. Add <{item} Include=\"{name}\" /> to an ItemGroup in the project file."
        );
}
