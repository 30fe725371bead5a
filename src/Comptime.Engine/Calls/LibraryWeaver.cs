using System.Reflection.PortableExecutable;

namespace Comptime.Engine.Calls;

/// <summary>Weaves guards into a library, which any compiler or obfuscator may have made.</summary>
static class LibraryWeaver
{
    /// <returns>
    /// The woven library. In <see cref="GuardMode.Record"/>, one that cannot be woven gives an empty image, so that it
    /// runs as it is.
    /// </returns>
    public static AssemblyImage Weave(
        string path,
        GuardMode mode,
        Func<string, Callee, CallEffect> classify,
        IEnumerable<string> references
    )
    {
        var code = File.ReadAllBytes(path);
        if (mode == GuardMode.Enforce)
        {
            return GuardWeaver.Weave(new AssemblyImage(code, Symbols: []), classify, references);
        }

        // Symbols give stack traces their lines. They may be out of date, or in a format that cannot be read.
        var symbolsPath = Path.ChangeExtension(path, ".pdb");
        if (File.Exists(symbolsPath) && TryWeave(File.ReadAllBytes(symbolsPath)) is { } withSymbols)
        {
            return withSymbols;
        }

        return TryWeave(symbols: []) ?? new AssemblyImage(Code: [], Symbols: []);

        AssemblyImage? TryWeave(byte[] symbols)
        {
            try
            {
                if (HasCodeWithoutIL(code))
                {
                    return null;
                }

                return GuardWeaver.Weave(new AssemblyImage(code, symbols), classify, references, mode: mode);
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                // Cecil has no one type of exception for metadata that it does not understand.
                return null;
            }
        }
    }

    // The machine code of a ReadyToRun library only repeats its IL. That of C++/CLI would be lost.
    static bool HasCodeWithoutIL(byte[] code)
    {
        var header = new PEHeaders(new MemoryStream(code)).CorHeader!;
        var isReadyToRun = header.ManagedNativeHeaderDirectory.Size > 0;
        return !header.Flags.HasFlag(CorFlags.ILOnly) && !isReadyToRun;
    }
}
