using System.Text;

namespace Comptime.Engine.Evaluate.Linux;

/// <summary>What a Linux program or library asks for before it can run.</summary>
/// <param name="Loader">The path of the program that loads it, or null if it names none.</param>
/// <param name="Libraries">The names of the libraries that it is linked to.</param>
/// <param name="SearchPath">The entries of its RPATH and RUNPATH, as they are written.</param>
sealed record ElfFile(string? Loader, List<string> Libraries, List<string> SearchPath)
{
    /// <summary>The format's mark, then 64 bits and little-endian, as on both x64 and arm64.</summary>
    static ReadOnlySpan<byte> Signature => "\u007fELF\u0002\u0001"u8;

    // Where the file's header has e_phoff and e_phentsize, which e_phnum follows.
    const int SegmentTableField = 32;
    const int SegmentSizeField = 54;

    // Kinds of segment, and tags in the dynamic one, with their names in elf.h.
    const uint LoadSegment = 1; // PT_LOAD
    const uint DynamicSegment = 2; // PT_DYNAMIC
    const uint LoaderSegment = 3; // PT_INTERP
    const long EndTag = 0; // DT_NULL
    const long LibraryTag = 1; // DT_NEEDED
    const long StringTableTag = 5; // DT_STRTAB
    const long OldSearchPathTag = 15; // DT_RPATH
    const long SearchPathTag = 29; // DT_RUNPATH

    /// <returns>
    /// Null if the file is missing, damaged or of another format. The loader would not use it either.
    /// </returns>
    public static ElfFile? Read(string path)
    {
        try
        {
            using var reader = new BinaryReader(File.OpenRead(path));
            if (!Signature.SequenceEqual(reader.ReadBytes(Signature.Length)))
            {
                return null;
            }

            return Read(reader);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }

    static ElfFile Read(BinaryReader reader)
    {
        var segments = ReadSegments(reader);
        string? loader = null;
        if (segments.Find(segment => segment.Kind == LoaderSegment) is { } loaderSegment)
        {
            loader = ReadText(reader, loaderSegment.Offset);
        }

        var file = new ElfFile(loader, Libraries: [], SearchPath: []);
        var entries = ReadDynamicEntries(reader, segments);
        if (FindStringTable(entries, segments) is not { } strings)
        {
            return file;
        }

        foreach (var entry in entries)
        {
            if (entry.Tag == LibraryTag)
            {
                file.Libraries.Add(ReadText(reader, strings + entry.Value));
            }
            else if (entry.Tag is SearchPathTag or OldSearchPathTag)
            {
                file.SearchPath.AddRange(ReadText(reader, strings + entry.Value).Split(':'));
            }
        }

        return file;
    }

    static List<Segment> ReadSegments(BinaryReader reader)
    {
        reader.BaseStream.Position = SegmentTableField;
        var table = reader.ReadInt64();
        reader.BaseStream.Position = SegmentSizeField;
        long entrySize = reader.ReadUInt16();
        var count = reader.ReadUInt16();

        var segments = new List<Segment>();
        for (var index = 0; index < count; index++)
        {
            reader.BaseStream.Position = table + (index * entrySize);
            var kind = reader.ReadUInt32();
            _ = reader.ReadUInt32(); // p_flags
            var offset = reader.ReadInt64();
            var address = reader.ReadInt64();
            _ = reader.ReadInt64(); // p_paddr
            segments.Add(new Segment(kind, offset, address, Size: reader.ReadInt64()));
        }

        return segments;
    }

    static List<DynamicEntry> ReadDynamicEntries(BinaryReader reader, List<Segment> segments)
    {
        var entries = new List<DynamicEntry>();
        if (segments.Find(segment => segment.Kind == DynamicSegment) is { } dynamic)
        {
            reader.BaseStream.Position = dynamic.Offset;
            for (var tag = reader.ReadInt64(); tag != EndTag; tag = reader.ReadInt64())
            {
                entries.Add(new DynamicEntry(tag, reader.ReadInt64()));
            }
        }

        return entries;
    }

    // The table is named by its address in memory, which differs from its place in a file that patchelf has changed.
    static long? FindStringTable(List<DynamicEntry> entries, List<Segment> segments)
    {
        if (entries.Find(entry => entry.Tag == StringTableTag) is not { Value: var address })
        {
            return null;
        }

        var holder = segments.Find(segment =>
            segment.Kind == LoadSegment && address >= segment.Address && address < segment.Address + segment.Size
        );
        return address - holder?.Address + holder?.Offset;
    }

    static string ReadText(BinaryReader reader, long offset)
    {
        reader.BaseStream.Position = offset;
        var bytes = new List<byte>();
        for (var next = reader.ReadByte(); next != 0; next = reader.ReadByte())
        {
            bytes.Add(next);
        }

        return Encoding.UTF8.GetString([.. bytes]);
    }

    sealed record Segment(uint Kind, long Offset, long Address, long Size);

    sealed record DynamicEntry(long Tag, long Value);
}
