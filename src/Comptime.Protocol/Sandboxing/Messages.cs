using Comptime.Protocol.Values;

namespace Comptime.Protocol.Sandboxing;

/// <summary>
/// From the engine to the sandbox: first a <paramref name="Setup"/>, and then the response to each of its requests.
/// </summary>
sealed record ToSandbox(SandboxSetup? Setup = null, SandboxResponse? Response = null);

/// <summary>
/// From the sandbox to the engine: that it is ready (empty), a request, or the end of a job and the time that it took.
/// </summary>
sealed record FromSandbox(SandboxRequest? Request = null, JobOutcome? Outcome = null, long Ticks = 0);

sealed record SandboxSetup
{
    public required AccessRules Rules { get; init; }

    public required BuildValues Values { get; init; }

    /// <summary>The user's code, as an assembly.</summary>
    public required byte[] Slice { get; init; }

    /// <summary>The slice's portable PDB.</summary>
    public required byte[] Symbols { get; init; }

    /// <summary>The script that returns the slice's entries, as an assembly.</summary>
    public required byte[] Script { get; init; }

    public required LibraryFile[] Libraries { get; init; }

    /// <summary>The entries that give <c>[ComptimeLiteral]</c> methods.</summary>
    public required int[] LiteralWriterEntries { get; init; }

    /// <summary>
    /// What to run, in order. All come at once, since waking the other process takes longer than most jobs.
    /// </summary>
    public SandboxJob[] Jobs { get; init; } = [];

    /// <summary>The time of the build, in UTC ticks.</summary>
    public required long Time { get; init; }

    /// <summary>Whether the kernel holds the process to the rules.</summary>
    public required bool IsConfined { get; init; }

    public required bool WaitsForDebugger { get; init; }
}

/// <summary>An assembly or native library that macros may load.</summary>
/// <param name="Name">Its file's name, which for a satellite assembly follows its culture and a slash.</param>
/// <param name="Path">Its file.</param>
/// <param name="Image">What stands in for the file, or nothing.</param>
/// <param name="IsWatched">Whether its code needs guards, unlike a package's copy of a part of the runtime.</param>
sealed record LibraryFile(string Name, string Path, byte[] Image, bool IsWatched = false);

/// <param name="Entry">The entry to run.</param>
/// <param name="Scope">The types around the call, whose private members the value may be rebuilt with.</param>
/// <param name="Payload">What to do with the entry.</param>
/// <param name="Holders">The fields whose objects keep their identity in the result.</param>
sealed record SandboxJob(int Entry, string[] Scope, JobPayload Payload, StaticHolder[] Holders)
{
    /// <summary>The libraries that the entry uses, and all that those refer to.</summary>
    public string[] Libraries { get; init; } = [];

    /// <summary>Whether reflection may lead it to others.</summary>
    public bool MayUseAnyLibrary { get; init; }

    /// <summary>The nodes of the model that its macro is handed, such as an attribute's target.</summary>
    public int[] ModelRoots { get; init; } = [];

    /// <summary>The project's types for which an attribute's <c>typeof</c> argument needs no stand-in.</summary>
    public string[] RealTypes { get; init; } = [];
}

sealed record ExpanderCall(string Expander, string File, int Line, ExpanderArgument[] Arguments)
{
    /// <summary>Ends each fresh name, until the engine puts something of the call's own in its place.</summary>
    public const string UniqueMark = "__unique__";

    /// <summary>Stands for the expansion's literal of this index, until the engine writes it.</summary>
    public static string LiteralMark(int index) => FormattableString.Invariant($"__literal{index}__");
}

sealed record ExpanderArgument(string Name, string Text, string Code, bool IsConstant);

/// <summary>A request for what the sandbox cannot do itself, such as to ask git or to weave a library.</summary>
sealed record SandboxRequest(SandboxRequestKind Kind, string Subject)
{
    /// <summary>The bytes of a snapshot to store.</summary>
    public byte[] Content { get; init; } = [];

    /// <summary>What is asked of the model.</summary>
    public ModelQuestion? Question { get; init; }
}

enum SandboxRequestKind
{
    Git,
    Script,
    Library,
    OpenSnapshot,
    StoreSnapshot,

    /// <summary>What a member of the framework does: its namespace, type, name and first parameter's type.</summary>
    Effect,

    /// <summary>A fact about a node of the model.</summary>
    Model,
}

sealed record SandboxResponse(string Text, byte[] Image, MacroFailure? Failure = null, bool AsksForFetch = false)
{
    /// <summary>For a library, the portable PDB of its image, or nothing.</summary>
    public byte[] Symbols { get; init; } = [];

    /// <summary>For a library, whether it can keep something from one job to the next.</summary>
    public bool HasStaticFields { get; init; }

    /// <summary>For a question about the model, its answer and those to the likely next questions.</summary>
    public ModelAnswer[] Answers { get; init; } = [];
}

/// <summary>
/// How a job ended: with a <see cref="Failure"/>, or else with a <see cref="Value"/> unless the macro is void.
/// </summary>
sealed record JobOutcome
{
    public EncodedValue? Value { get; init; }

    public MacroFailure? Failure { get; init; }

    /// <summary>The values that an expansion refers to.</summary>
    public EncodedValue[] Literals { get; init; } = [];

    /// <summary>Whether the job asked for a name or a literal that only the engine can put into code.</summary>
    public bool HasMarks { get; init; }

    public MacroInput[] Inputs { get; init; } = [];

    public BuildEffect[] Effects { get; init; } = [];

    /// <summary>What it saw or ran of the project, beyond the code that it names.</summary>
    public ProjectUse[] ProjectUses { get; init; } = [];

    /// <summary>What it read of the model, and wrote to it.</summary>
    public ModelUse Model { get; init; } = ModelUse.None;

    public SnapshotFetch Fetch { get; init; }

    public Freshness Freshness { get; init; }

    /// <summary>The call that made it less than <see cref="Freshness.Tracked"/>.</summary>
    public string UntrackedCause { get; init; } = "";

    /// <summary>What sort of call that is.</summary>
    public UntrackedKind UntrackedKind { get; init; }

    /// <summary>Whether the result is meant to vary. <see cref="Freshness.Unknown"/> would hide that.</summary>
    public bool ReadsClockOrRandomness { get; init; }
}

sealed record MacroFailure(string Code, string Message);

/// <summary>
/// What a macro asked the build to do. It is kept with the value, and done again when that comes from the cache.
/// </summary>
/// <param name="Kind">What to do.</param>
/// <param name="Name">The file or topic.</param>
/// <param name="Text">The warning, content or collected value.</param>
sealed record BuildEffect(BuildEffectKind Kind, string Name, string Text);

enum BuildEffectKind
{
    Warn,
    WriteFile,
    Collect,
}
