namespace Comptime.Protocol.Sandboxing;

/// <summary>What sort of call keeps a result out of the cache. It decides what the user is told to do.</summary>
enum UntrackedKind
{
    /// <summary>Native code, or other code whose inputs cannot be seen.</summary>
    Other,

    Network,
    Program,

    /// <summary>A change to a file or folder.</summary>
    Write,

    /// <summary>A read that the rules denied, and whose exception the macro caught.</summary>
    DeniedRead,

    /// <summary>A read of a device, a pipe or one of the kernel's files.</summary>
    Device,

    /// <summary>A file that the macro vouched for changed during the build.</summary>
    ChangedInput,

    /// <summary>A snapshot that could not be had, and whose exception the macro caught.</summary>
    FailedSnapshot,

    /// <summary>The slice had to hold code that the call's key does not cover.</summary>
    WidenedSlice,
}
