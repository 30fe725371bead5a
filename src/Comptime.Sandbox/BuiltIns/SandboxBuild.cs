using Comptime.Sandbox.Declarations;
using Comptime.Sandbox.Values;
using NuGet.Versioning;

namespace Comptime.Sandbox.BuiltIns;

/// <summary>The built-in macros, for one job.</summary>
sealed class SandboxBuild(JobJournal journal, EngineLink link, MacroLoader loader, RemoteModel model) : IBuild
{
    BuildValues Values => journal.Setup.Values;

    AccessRules Rules => journal.Rules;

    public DateTimeOffset Time() =>
        journal.ReadFixedTime("ThisBuild.Time") ?? new DateTimeOffset(journal.Setup.Time, TimeSpan.Zero);

    public ModelNode ProjectNode() => model.Project;

    public ModelNode TypeNode(Type type) => ModelTypes.NodeOf(type, model);

    public string Version()
    {
        var version = Property("Version");
        if (string.IsNullOrWhiteSpace(version))
        {
            throw MacroFailures.BadInput(
                "The project has no version. Add <Version>1.0.0</Version> to a PropertyGroup in the project file."
            );
        }

        return version;
    }

    public (int Major, int Minor, int Patch, string Prerelease, string Metadata) VersionParts()
    {
        var text = Version();
        if (!NuGetVersion.TryParse(text, out var version))
        {
            throw MacroFailures.BadInput(
                $"The version '{text}' cannot be parsed. Set <Version> to something like 1.2.3-beta."
            );
        }

        return (version.Major, version.Minor, version.Patch, version.Release, version.Metadata ?? "");
    }

    public string Property(string name)
    {
        journal.RecordInput(InputKind.Property, name);
        return Values.Property(name) ?? throw NotListed("property", name, listingItem: "ComptimeProperty");
    }

    public IReadOnlyList<string> Items(string type)
    {
        journal.RecordInput(InputKind.Items, type);
        return Values.ItemsOf(type) ?? throw NotListed("item type", type, listingItem: "ComptimeItem");
    }

    public string? Env(string name)
    {
        journal.RecordInput(InputKind.Variable, name);
        return Values.Variable(name);
    }

    public string RequireEnv(string name)
    {
        if (Env(name) is { } value)
        {
            return value;
        }

        throw MacroFailures.BadInput(
            $"The environment variable {name} is not set. Set it for the build, or use ThisBuild.Env, which gives null."
        );
    }

    public T Script<T>(string path) => ConvertScriptResult<T>(RunScript(path), path);

    public string Git(string fact) => link.Request(SandboxRequestKind.Git, fact).Text;

    public byte[] Bytes(string path) => InputFile.Read(path, journal);

    public string Text(string path, string? encoding) => TextFile.Decode(Bytes(path), path, encoding);

    public T Json<T>(string path, string? keyPath) => JsonFile.Parse<T>(Text(path, encoding: null), path, keyPath);

    public IReadOnlyList<string> Paths(string[] globs) => Globs.Match(globs, journal);

    public void AssumeInputs(string[] globs) => AssumedInputs.Record(globs, journal);

    public string Snapshot(string name, Func<string> fetch)
    {
        var text = new Snapshots(journal, link).GetText(name, fetch, () => Task.FromResult(fetch()));
        return text.GetAwaiter().GetResult();
    }

    public Task<string> Snapshot(string name, Func<Task<string>> fetch) =>
        new Snapshots(journal, link).GetText(name, fetch, fetch);

    public Exception AssertionFailure(string message) =>
        MacroFailures.ToException(new MacroFailure(DiagnosticCodes.AssertFailed, message ?? ""));

    public void Warn(string message) => journal.RecordEffect(BuildEffectKind.Warn, name: "", message ?? "");

    public void WriteFile(string path, string text)
    {
        var fullPath = Rules.Locate(path);
        if (WindowsPath.IsDevice(fullPath))
        {
            throw MacroFailures.BadInput($"'{path}' is a device on Windows. Give the file another name.");
        }

        ArgumentNullException.ThrowIfNull(text);
        if (Rules.IgnoresWriteFile)
        {
            return;
        }

        MacroFailures.ThrowIfAny(Rules.CheckWrite(fullPath));
        journal.RecordEffect(BuildEffectKind.WriteFile, fullPath, text);
    }

    public void Collect(string topic, string value)
    {
        ArgumentNullException.ThrowIfNull(topic);
        ArgumentNullException.ThrowIfNull(value);
        journal.RecordEffect(BuildEffectKind.Collect, topic, value);
    }

    public IReadOnlyList<string> Collected(string topic)
    {
        if (journal.Job.Payload is not JobPayload.Finish finish)
        {
            throw MacroFailures.BadInput(
                "What macros collect is known only after all of them have run. "
                    + "Call ThisBuild.Collected from a [ComptimeFinish] method."
            );
        }

        journal.RecordInput(InputKind.Collected, topic);
        return [.. finish.Collected.Where(pair => pair.Name == topic).Select(pair => pair.Value)];
    }

    object? RunScript(string path)
    {
        try
        {
            var compiled = link.Request(SandboxRequestKind.Script, Rules.Locate(path));
            return loader.RunScript(compiled.Image);
        }
        catch (Exception error)
        {
            MacroFailures.NoteScript(error, path);
            throw;
        }
    }

    static T ConvertScriptResult<T>(object? result, string path)
    {
        if (result is T typed)
        {
            return typed;
        }

        if (result is null && default(T) is null)
        {
            return default!;
        }

        // A script is compiled without knowing T, so 'return 1;' gives an int where C# would have widened it.
        if (result is int && Type.GetTypeCode(typeof(T)) is TypeCode.Int64 or TypeCode.Double or TypeCode.Decimal)
        {
            return (T)Convert.ChangeType(result, typeof(T), provider: null);
        }

        var returned = result is null ? "nothing" : RuntimeTypes.DisplayName(result.GetType());
        throw MacroFailures.BadInput(
            $"'{path}' returned {returned}, not {RuntimeTypes.DisplayName(typeof(T))}. "
                + "Change its return statement, or the type argument."
        );
    }

    static Exception NotListed(string kind, string name, string listingItem) =>
        MacroFailures.BadInput(
            $"Macros cannot see the {kind} '{name}'. "
                + $"Add <{listingItem} Include=\"{name}\" /> to an ItemGroup in the project file."
        );
}
