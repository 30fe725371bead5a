using Comptime.Sandbox.BuiltIns;

namespace Comptime.Sandbox;

/// <summary>What one job has read, and asked the build to do. A macro's threads may all write to it.</summary>
class JobJournal(SandboxSetup setup, SandboxJob job)
{
    const string EpochVariable = "SOURCE_DATE_EPOCH";

    readonly Lock stateLock = new();
    readonly OrderedDictionary<(InputKind Kind, string Name), MacroInput> inputs = [];
    readonly List<BuildEffect> effects = [];
    MacroInput[] earlierInputs = [];
    InputProbe? probe;
    Freshness freshness = Freshness.Tracked;
    string untrackedCause = "";
    UntrackedKind untrackedKind;
    bool readsClockOrRandomness;
    int readCount;

    public SandboxSetup Setup => setup;

    public AccessRules Rules => setup.Rules;

    public SandboxJob Job => job;

    public InputExemptions Exemptions { get; } = new();

    /// <summary>The full path of the file whose content the job asked for last, or null.</summary>
    public string? LastFileRead { get; private set; }

    /// <summary>Whether the job did something that Comptime cannot follow, such as calling native code.</summary>
    public bool HasUnknownInputs => freshness == Freshness.Unknown;

    /// <summary>How often the job has read an input, even one that it had read before.</summary>
    public int CountReads() => readCount;

    /// <summary>
    /// Records an input. Call this before reading it, so that a change in between makes the next build run the macro
    /// again.
    /// </summary>
    public virtual MacroInput RecordInput(InputKind kind, string name)
    {
        lock (stateLock)
        {
            readCount++;
            if (!inputs.TryGetValue((kind, name), out var input))
            {
                probe ??= CreateProbe();
                input = probe.Read(kind, name);
                if (!Exemptions.IsFetching)
                {
                    inputs.Add((kind, name), input);
                }
            }

            return input;
        }
    }

    /// <summary>Adds what libraries may remember from earlier jobs, as it was when they read it.</summary>
    public void AddEarlierInputs(MacroInput[] remembered) => earlierInputs = [.. earlierInputs, .. remembered];

    /// <summary>Throws unless the rules let macros read a path, and records it as an input.</summary>
    public void CheckAndRecordPath(InputKind kind, string path)
    {
        if (Rules.CheckRead(path) is { } denial)
        {
            // Whether a path is denied depends on where its links lead, so a macro that catches this must run again.
            RecordUntrackable("a denied read", UntrackedKind.DeniedRead);
            throw MacroFailures.ToException(denial);
        }

        if (kind == InputKind.File)
        {
            LastFileRead = path;
        }

        if (IsDeviceOrKernelFile(path))
        {
            RecordUntrackable(path, UntrackedKind.Device);
        }
        else
        {
            RecordInput(kind, Path.TrimEndingDirectorySeparator(path));
        }
    }

    /// <summary>Shortens how long the result stays good. The first cause of the strictest limit is kept.</summary>
    public virtual void LimitFreshness(Freshness limit, string cause, UntrackedKind kind = UntrackedKind.Other)
    {
        if (Exemptions.IsFetching)
        {
            return;
        }

        Exemptions.NoteLimit(limit, cause);
        lock (stateLock)
        {
            readsClockOrRandomness |= limit == Freshness.Volatile;

            // 'new HttpClient' comes first, but it is the request after it that the user can do something about.
            var saysMore = limit == freshness && untrackedKind == UntrackedKind.Other && kind != UntrackedKind.Other;
            if (saysMore || IsStricter(limit, freshness))
            {
                freshness = limit;
                untrackedCause = cause;
                untrackedKind = kind;
            }
        }
    }

    /// <summary>Makes the macro run at every build, even if it has called <c>AssumeInputs</c>.</summary>
    public virtual void RecordUntrackable(string cause, UntrackedKind kind)
    {
        Exemptions.NoteUntrackable(cause, kind);
        LimitFreshness(Freshness.Unknown, cause, kind);
    }

    public void RecordEffect(BuildEffectKind kind, string name, string text)
    {
        // The cache would repeat it in builds that fetch nothing.
        if (Exemptions.IsFetching)
        {
            return;
        }

        lock (stateLock)
        {
            effects.Add(new BuildEffect(kind, name, text));
        }
    }

    /// <summary>Records that the job reads the clock.</summary>
    /// <param name="reader">What reads it, for messages.</param>
    /// <returns>The time that <c>SOURCE_DATE_EPOCH</c> fixes, or null if the real clock runs.</returns>
    public DateTimeOffset? ReadFixedTime(string reader)
    {
        RecordInput(InputKind.Variable, EpochVariable);
        var epoch = setup.Values.Variable(EpochVariable);
        if (string.IsNullOrEmpty(epoch))
        {
            LimitFreshness(Freshness.Volatile, reader);
            return null;
        }

        return ParseEpoch(epoch);
    }

    /// <summary>Adds all that was recorded to the job's outcome.</summary>
    public JobOutcome Complete(JobOutcome outcome)
    {
        lock (stateLock)
        {
            return outcome with
            {
                Inputs = [.. inputs.Values.Union(earlierInputs)],
                Effects = [.. effects],
                ProjectUses = ProjectUseLog.ToArray(),
                Freshness = freshness,
                UntrackedCause = untrackedCause,
                UntrackedKind = untrackedKind,
                ReadsClockOrRandomness = readsClockOrRandomness,
            };
        }
    }

    InputProbe CreateProbe()
    {
        var finish = job.Payload as JobPayload.Finish;
        return new InputProbe(setup.Values, Rules.ProjectDirectory) { Collected = finish?.Collected ?? [] };
    }

    // Such a file may give something else at each read, or never end, so it cannot be hashed.
    static bool IsDeviceOrKernelFile(string path) =>
        path.StartsWith("/dev/", StringComparison.Ordinal)
        || path.StartsWith("/proc/", StringComparison.Ordinal)
        || WindowsPath.IsDevice(path);

    static bool IsStricter(Freshness limit, Freshness current) =>
        (current, limit) switch
        {
            (Freshness.Tracked, Freshness.Volatile or Freshness.Unknown) => true,
            (Freshness.Volatile, Freshness.Unknown) => true,
            _ => false,
        };

    static DateTimeOffset ParseEpoch(string epoch)
    {
        var maxSeconds = DateTimeOffset.MaxValue.ToUnixTimeSeconds();
        if (long.TryParse(epoch, out var seconds) && seconds >= 0 && seconds <= maxSeconds)
        {
            return DateTimeOffset.FromUnixTimeSeconds(seconds);
        }

        var message = $"{EpochVariable} is '{epoch}'. Set it to a whole number of seconds since 1970, or unset it.";
        throw MacroFailures.ToException(new MacroFailure(DiagnosticCodes.BadSetting, message));
    }
}
