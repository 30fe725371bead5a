using Comptime.Tasks;

namespace Comptime.Tests.Tasks;

/// <summary>The copies that a resident engine runs from on Windows.</summary>
[TestClass]
public sealed class EngineCopies
{
    static readonly DateTime LongAgo = new(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    [TestMethod]
    public void BuildsAtOnceShareOneWholeCopy()
    {
        using var package = Package();
        File.SetLastWriteTimeUtc(package.PathOf("sandbox/Sandbox.dll"), LongAgo);
        var copies = new string[8];
        Parallel.For(0, copies.Length, index => copies[index] = Copy(package));

        var copy = Assert.ContainsSingle(copies.Distinct());
        Lines.AssertEqual([copy], Directory.GetDirectories(package.PathOf("../copies")));
        Assert.AreEqual("sandbox", package[$"{copy}/sandbox/Sandbox.dll"]);
        Assert.AreEqual(LongAgo, File.GetLastWriteTimeUtc($"{copy}/sandbox/Sandbox.dll"));
    }

    [TestMethod]
    public void DamagedCopyIsMadeAgain()
    {
        using var package = Package();
        package.Delete($"{Copy(package)}/sandbox/Sandbox.dll");
        Assert.AreEqual("sandbox", package[$"{Copy(package)}/sandbox/Sandbox.dll"]);
    }

    [TestMethod]
    public void OnlyOldCopiesThatNobodyRunsAreRemoved()
    {
        using var package = Package();
        var unused = CopyRelease(package, "1");
        var running = CopyRelease(package, "2");
        var recent = CopyRelease(package, "3");
        var unfinished = Directory.CreateDirectory(package.PathOf("../copies/unfinished")).FullName;
        Directory.SetLastWriteTimeUtc(unfinished, LongAgo);
        File.SetLastWriteTimeUtc(Path.Join(unused, "last-use"), LongAgo);
        File.SetLastWriteTimeUtc(Path.Join(running, "last-use"), LongAgo);
        using var engine = File.OpenRead(Path.Join(running, "Server.dll"));

        string[] kept = [running, recent, CopyRelease(package, "4")];
        Lines.AssertEqual(kept.Order(), Directory.GetDirectories(package.PathOf("../copies")).Order());
        Assert.AreEqual("sandbox", package[$"{running}/sandbox/Sandbox.dll"]);
    }

    [TestMethod]
    public void EnvironmentIsSortedAsWindowsWantsIt()
    {
        var variables = new Dictionary<string, string>
        {
            ["b"] = "x=é",
            ["C"] = "",
            ["A"] = "1",
        };
        Assert.AreEqual("A=1\0b=x=é\0C=\0\0", WindowsProcess.EnvironmentBlock(variables));
    }

    static Folder Package() => new() { ["Server.dll"] = "server", ["sandbox/Sandbox.dll"] = "sandbox" };

    static string Copy(Folder package) => new ShadowCopies(package.PathOf("../copies")).Get(package.Root, "sandbox");

    /// <summary>All releases have files of the same size and time.</summary>
    static string CopyRelease(Folder package, string version)
    {
        package["Server.dll"] = version;
        File.SetLastWriteTimeUtc(package.PathOf("Server.dll"), LongAgo);
        return Copy(package);
    }
}
