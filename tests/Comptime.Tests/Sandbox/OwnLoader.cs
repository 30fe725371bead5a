using System.Text;
using Comptime.Engine.Evaluate.Linux;
using Comptime.Engine.Load;
using Comptime.Protocol.Sandboxing;

namespace Comptime.Tests.Sandbox;

/// <summary>What the kernel grants to a .NET whose loader and libraries are outside the system's folders.</summary>
[TestClass]
[OSCondition(OperatingSystems.Linux)]
public sealed class OwnLoader
{
    const long Needed = 1;
    const long Rpath = 15;
    const long Runpath = 29;

    [TestMethod]
    public void LoaderAndLibrariesAreGrantedButNotTheirNeighbours()
    {
        using var folder = new Folder { ["glibc/etc/ld.so.cache"] = "", ["lib/notes.txt"] = "" };
        folder["glibc/etc/ld.so.conf"] = $"# Ours\n{folder.PathOf("listed")} # too\n";
        folder.Write(
            "net/dotnet",
            Elf(folder.PathOf("ld.so"), (Needed, "libc.so.6"), (Needed, "libcpp.so"), (Rpath, "$ORIGIN/../lib:lib"))
        );
        File.CreateSymbolicLink(folder.PathOf("ld.so"), "glibc/lib/ld.so.2");
        folder.Write("lib/libcpp.so", Elf(null, (Needed, "libdeep.so"), (Runpath, "${ORIGIN}/../deep/$LIB")));
        folder.Write("deep/lib64/libdeep.so", Elf(null, (Needed, "libcpp.so"), (Needed, "liblisted.so")));
        folder.Write("lib/libicuuc.so.77", Elf(null, (Needed, "libicudata.so.77")));
        string[] plain = ["glibc/lib/ld.so.2", "glibc/lib/libc.so.6", "lib/libicudata.so.77", "listed/liblisted.so"];
        foreach (var file in plain.Append("lib/libother.so"))
        {
            folder.Write(file, Elf(null));
        }

        string[] others =
        [
            "net",
            "glibc/etc/ld.so.cache",
            "lib/libcpp.so",
            "deep/lib64/libdeep.so",
            "lib/libicuuc.so.77",
        ];
        Lines.AssertEqual(plain.Concat(others).Order(), Granted(folder, allowsNetwork: false));
    }

    [TestMethod]
    public void OpenSslGetsItsSettingsAndOnlyWithNetworkItsCertificates()
    {
        using var folder = new Folder { ["ssl/private/key.pem"] = "" };
        folder.Write("net/host/fxr/10.0.0/libhostfxr.so", Elf(null, (Runpath, folder.PathOf("lib"))));
        folder.Write("lib/libssl.so.3", Elf(null, (Needed, "libcrypto.so.3")));
        folder["lib/libcrypto.so.3"] = $"OPENSSLDIR: \"{folder.Root}/ssl\"\0MODULESDIR: \"{folder.Root}/modules\"\0";
        string[] always =
        [
            "lib/libcrypto.so.3",
            "lib/libssl.so.3",
            "modules",
            "net",
            "net/host/fxr/10.0.0/libhostfxr.so",
            "ssl/openssl.cnf",
        ];
        Lines.AssertEqual(always.Order(), Granted(folder, allowsNetwork: false));
        Lines.AssertEqual(always.Concat(["ssl/cert.pem", "ssl/certs"]).Order(), Granted(folder, allowsNetwork: true));
    }

    [TestMethod]
    public void LibrariesFromVariablesBringTheirOwn()
    {
        using var folder = new Folder
        {
            ["far/liba.so"] = "",
            ["far/libb.so"] = "",
            ["far/libunused.so"] = "",
        };
        folder.Write("icu/libicui18n.so.77", Elf(null, (Needed, "liba.so"), (Runpath, "$ORIGIN/../far")));
        folder.Write("first.so", Elf(null, (Needed, folder.PathOf("far/libb.so"))));
        NamedValue[] variables =
        [
            new("LD_LIBRARY_PATH", folder.PathOf("icu")),
            new("LD_PRELOAD", folder.PathOf("first.so")),
        ];
        string[] expected = ["far/liba.so", "far/libb.so", "first.so", "icu", "icu/libicui18n.so.77", "net"];
        Lines.AssertEqual(expected.Order(), Granted(folder, allowsNetwork: false, variables));
    }

    [TestMethod]
    public void RealProgramIsReadAndOneCutShortIsNot()
    {
        var dotnet = ElfFile.Read(Installation.DotnetPath)!;
        Assert.IsTrue(File.Exists(dotnet.Loader));
        Assert.IsNotEmpty(dotnet.Libraries.Where(name => name.StartsWith("libc.", StringComparison.Ordinal)));

        using var folder = new Folder();
        var whole = Elf("/ld.so", (Needed, "liba.so"));
        for (var length = 0; length < whole.Length; length += 7)
        {
            folder.Write("cut", whole[..length]);
            Assert.IsNull(ElfFile.Read(folder.PathOf("cut")));
        }
    }

    [TestMethod]
    public void RelativeWritePathThatIsMissingEndsAtTheCurrentFolder()
    {
        var rules = new AccessRules("/", Readable: [], Writable: ["no-such/folder"], false, false, AreLifted: false);
        var grants = LandlockGrants.For(Installation.DotnetPath, new BuildValues([], [], [], []), rules);
        Assert.AreEqual(Directory.GetCurrentDirectory(), grants.First(grant => grant.IsWritable).Path);
    }

    /// <summary>What is granted within the folder, for the program <c>net/dotnet</c>.</summary>
    static IEnumerable<string> Granted(Folder folder, bool allowsNetwork, params NamedValue[] variables)
    {
        var rules = new AccessRules(folder.Root, Readable: [], Writable: [], allowsNetwork, false, AreLifted: false);
        return LandlockGrants
            .For(folder.PathOf("net/dotnet"), new BuildValues(variables, [], [], []), rules)
            .Where(grant => RealPath.IsWithin(grant.Path, folder.Outside))
            .Select(grant => Path.GetRelativePath(folder.Root, grant.Path))
            .Order();
    }

    /// <summary>An ELF file with headers and no code. Its addresses differ from its offsets.</summary>
    static byte[] Elf(string? loader, params (long Tag, string Text)[] entries)
    {
        const long BaseAddress = 0x10000;
        const long SegmentTable = 64;
        const ushort SegmentSize = 56;
        const long Dynamic = SegmentTable + (3 * SegmentSize);
        var stringTable = Dynamic + ((entries.Length + 2) * 16);

        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write("\u007fELF\u0002\u0001"u8);
        bytes.Position = 32;
        writer.Write(SegmentTable);
        bytes.Position = 54;
        writer.Write(SegmentSize);
        writer.Write((ushort)3);

        bytes.Position = SegmentTable;
        WriteSegment(kind: 1, offset: 0);
        WriteSegment(kind: 2, Dynamic);
        WriteSegment(kind: loader is null ? 0 : 3, stringTable);

        List<byte> strings = [.. Encoding.UTF8.GetBytes(loader + '\0')];
        foreach (var (tag, text) in entries)
        {
            WriteWords(tag, strings.Count);
            strings.AddRange(Encoding.UTF8.GetBytes(text + '\0'));
        }

        WriteWords(5, BaseAddress + stringTable, 0, 0);
        writer.Write(strings.ToArray());
        return bytes.ToArray();

        void WriteSegment(long kind, long offset) => WriteWords(kind, offset, BaseAddress + offset, 0, 4096, 4096, 0);

        void WriteWords(params long[] words)
        {
            foreach (var word in words)
            {
                writer.Write(word);
            }
        }
    }
}
