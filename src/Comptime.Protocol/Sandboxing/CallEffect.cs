namespace Comptime.Protocol.Sandboxing;

/// <summary>
/// What a call to outside code does, as far as the cache and the sandbox care. The engine classifies calls, and the
/// sandbox acts on them. The order of the members means nothing: ask <see cref="CallEffects"/> about groups of them.
/// </summary>
enum CallEffect
{
    /// <summary>Its result follows from its arguments.</summary>
    Pure,

    /// <summary>Pure, but it looks at the members of the objects that it gets, as a serializer does.</summary>
    Inspects,

    /// <summary>It may read anything.</summary>
    Unknown,

    /// <summary>Reflection that looks at declarations or resources.</summary>
    Reflects,

    /// <summary>Reflection that runs code or reads fields.</summary>
    Invokes,

    /// <summary>Runs the members that it is handed, as an expression tree or emitted code does.</summary>
    Relays,

    /// <summary>Reads a file.</summary>
    Read,

    /// <summary>Reads a file, and may read further ones that no guard sees.</summary>
    Peek,

    /// <summary>Reads a file or a URL.</summary>
    Fetch,

    /// <summary>Reads or writes, as its mode and access say.</summary>
    Open,

    /// <summary>Creates, changes or deletes a file or folder.</summary>
    Write,

    /// <summary>Reads its first path and writes its second.</summary>
    Copy,

    /// <summary>Changes every path that it gets.</summary>
    Move,

    /// <summary>Writes in the temporary folder.</summary>
    Temporary,

    /// <summary>Asks whether a path exists.</summary>
    Exists,

    /// <summary>Reads a file's attributes, or when it was last written.</summary>
    Attributes,

    /// <summary>Lists a folder.</summary>
    List,

    /// <summary>Puts all of a folder into an archive, with times and permissions. A second path is written.</summary>
    Pack,

    /// <summary>Reads one environment variable.</summary>
    Variable,

    /// <summary>Asks for the number of processors, or the version of the operating system.</summary>
    Machine,

    /// <summary>Follows the language, the regional formats or the colors that a user of Windows has chosen.</summary>
    Preferences,

    /// <summary>The time of day, which <c>SOURCE_DATE_EPOCH</c> fixes.</summary>
    Clock,

    /// <summary>Randomness, a timer, or a measure of the running process.</summary>
    Random,

    /// <summary>Uses the network, or a named pipe.</summary>
    Network,

    /// <summary>Starts or stops a program.</summary>
    Process,
}
