using Comptime.Engine.Load;

namespace Comptime.Engine.Evaluate;

/// <summary>
/// Finds the files that a script names with <c>#load</c>. The engine reads them, outside the sandbox, so the rules are
/// checked here.
/// </summary>
/// <param name="rules">What macros may read.</param>
/// <param name="inputs">Gets each file that was looked for.</param>
sealed class ScriptFileResolver(AccessRules rules, HashSet<MacroInput> inputs)
    : SourceFileResolver(searchPaths: [], rules.ProjectDirectory)
{
    /// <summary>Why a file was refused. The compiler would only say that it was not found.</summary>
    public MacroFailure? FirstDenial { get; private set; }

    /// <summary>Records a file as an input, unless the rules deny it.</summary>
    /// <returns>Whether it may be read, and exists.</returns>
    public bool TryUse(string path)
    {
        if (rules.CheckRead(path) is { } denial)
        {
            FirstDenial ??= denial;
            return false;
        }

        // A missing file is an input too, since the result changes when it appears.
        inputs.Add(new MacroInput(InputKind.File, path, InputProbe.ContentState(path)));
        return File.Exists(path);
    }

    // A path with backslashes has to work on every system.
    public override string? ResolveReference(string path, string? baseFilePath) =>
        base.ResolveReference(path.Replace('\\', '/'), baseFilePath);

    public override SourceText ReadText(string resolvedPath) => SourceParser.Decode(File.ReadAllBytes(resolvedPath));

    protected override bool FileExists(string? resolvedPath)
    {
        if (resolvedPath is null)
        {
            return false;
        }

        return TryUse(Path.GetFullPath(resolvedPath));
    }
}
