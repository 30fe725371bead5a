namespace Comptime.Protocol.Sandboxing;

/// <summary>All that a sandbox needs to run its jobs.</summary>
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
