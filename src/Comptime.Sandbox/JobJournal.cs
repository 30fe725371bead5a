namespace Comptime.Sandbox;

/// <summary>What one job has read, and asked the build to do. A macro's threads may all write to it.</summary>
sealed class JobJournal(SandboxSetup setup, SandboxJob job)
{
    readonly Lock gate = new();
    readonly OrderedDictionary<(InputKind, string), MacroInput> inputs = [];
    readonly List<BuildEffect> effects = [];
    InputProbe? probe;
    Freshness freshness;
    string untracked = "";
    int reads;

    public SandboxSetup Setup => setup;

    public SandboxJob Job => job;

    public int CountReads() => reads;

    /// <summary>Records an input before it is read, so that a change in between makes the next build run the macro again.</summary>
    public void Read(InputKind kind, string name)
    {
        lock (gate)
        {
            reads++;
            if (!inputs.ContainsKey((kind, name)))
            {
                probe ??= new(setup.Values, setup.Rules.ProjectDirectory)
                {
                    Collected = (job.Payload as JobPayload.Finish)?.Collected ?? [],
                };
                inputs.Add((kind, name), probe.Read(kind, name));
            }
        }
    }

    /// <summary>Checks that a path may be read, and records it.</summary>
    public void ReadPath(InputKind kind, string path)
    {
        // Whether a path is denied depends on where its links lead, so a macro that catches the denial must run again.
        if (setup.Rules.CheckRead(path) is { } denial)
        {
            Limit(Freshness.Unknown, "a denied read");
            throw MacroFailures.Raise(denial);
        }

        if (path.StartsWith("/dev/", StringComparison.Ordinal) || path.StartsWith("/proc/", StringComparison.Ordinal))
        {
            Limit(Freshness.Unknown, path);
        }
        else
        {
            Read(kind, Path.TrimEndingDirectorySeparator(path));
        }
    }

    public void Limit(Freshness limit, string cause)
    {
        lock (gate)
        {
            (freshness, untracked) = limit > freshness ? (limit, cause) : (freshness, untracked);
        }
    }

    public void Do(BuildEffectKind kind, string name, string text)
    {
        lock (gate)
        {
            effects.Add(new(kind, name, text));
        }
    }

    /// <returns>The time that <c>SOURCE_DATE_EPOCH</c> fixes, or null if the real clock runs.</returns>
    public DateTimeOffset? ReadClock(string caller)
    {
        const string Name = "SOURCE_DATE_EPOCH";
        Read(InputKind.Variable, Name);
        if (setup.Values.Variable(Name) is not { Length: > 0 } epoch)
        {
            Limit(Freshness.Volatile, caller);
            return null;
        }

        return
            long.TryParse(epoch, out var seconds)
            && seconds >= 0
            && seconds <= DateTimeOffset.MaxValue.ToUnixTimeSeconds()
            ? DateTimeOffset.FromUnixTimeSeconds(seconds)
            : throw MacroFailures.Raise(
                new(
                    DiagnosticCodes.BadSetting,
                    $"{Name} is '{epoch}'. Set it to a whole number of seconds since 1970, or unset it."
                )
            );
    }

    public JobOutcome Close(JobOutcome outcome)
    {
        lock (gate)
        {
            return outcome with
            {
                Inputs = [.. inputs.Values],
                Effects = [.. effects],
                Freshness = freshness,
                Untracked = untracked,
            };
        }
    }
}
