using System.Buffers.Binary;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;

namespace Comptime.Sandbox;

/// <summary>
/// The mark that <c>PlatformTarget</c> leaves in an assembly's headers. The runtime refuses an assembly that is marked
/// for another processor, though its IL is the same for all.
/// </summary>
static class ProcessorMark
{
    /// <summary>Where the flags are in the CLI header (ECMA-335, II.25.3.3).</summary>
    const int FlagsOffset = 16;

    /// <returns>The assembly as it would be if built for this process, or null if it holds machine code.</returns>
    public static byte[]? Replace(byte[] image)
    {
        var headers = new PEHeaders(new MemoryStream(image));
        if (headers.CorHeader is not { } cli || !cli.Flags.HasFlag(CorFlags.ILOnly))
        {
            return null;
        }

        var flags = cli.Flags & ~(CorFlags.Requires32Bit | CorFlags.Prefers32Bit);
        var machine = MachineFor(headers.PEHeader!.Magic);
        byte[] copy = [.. image];
        BinaryPrimitives.WriteUInt16LittleEndian(copy.AsSpan(headers.CoffHeaderStartOffset), (ushort)machine);
        BinaryPrimitives.WriteInt32LittleEndian(copy.AsSpan(headers.CorHeaderStartOffset + FlagsOffset), (int)flags);
        return copy;
    }

    // I386 stands for any processor, but only in a file with 32-bit headers.
    static Machine MachineFor(PEMagic format)
    {
        if (format == PEMagic.PE32)
        {
            return Machine.I386;
        }

        return RuntimeInformation.ProcessArchitecture == Architecture.Arm64 ? Machine.Arm64 : Machine.Amd64;
    }
}
