namespace Comptime.Tests.Storage;

[TestClass]
public class FailedWrites
{
    [TestMethod]
    public void AWriteThatFailsHalfwayLeavesTheOldFileAndNothingElse()
    {
        using var folder = new Folder();
        folder["data.txt"] = "old";

        Assert.ThrowsExactly<IOException>(() => Disk.Replace(folder.PathOf("data.txt"), WriteHalf));

        Assert.AreEqual("old", folder["data.txt"]);
        Lines.AssertEqual([folder.PathOf("data.txt")], Directory.GetFiles(folder.Root));

        static void WriteHalf(Stream stream)
        {
            stream.Write("ne"u8);
            stream.Flush();
            throw new IOException("The disk is full.");
        }
    }

    [TestMethod]
    public void ARecordThatIsCutShortIsNotLoaded()
    {
        using var folder = new Folder();
        var path = folder.PathOf("record");
        Disk.Store(path, new NamedValue("name", "value"));
        Assert.AreEqual(new("name", "value"), Disk.Load<NamedValue>(path));

        var whole = File.ReadAllBytes(path);
        for (var length = 0; length < whole.Length; length++)
        {
            File.WriteAllBytes(path, whole[..length]);
            Assert.IsNull(Disk.Load<NamedValue>(path));
        }
    }

    [TestMethod]
    public void ABuildThatWritesHalfOfItsOutputFailsAndTheNextIsRight()
    {
        using var snippet = new Snippet("""Show(Embed.Text("data.txt"));""");
        snippet["data.txt"] = "old";
        var copy = snippet.Expand().Copies.Single().Value;

        snippet["data.txt"] = "new";
        File.Delete(copy);
        Directory.CreateDirectory(copy);
        Assert.AreEqual(DiagnosticCodes.EngineFailed, snippet.Expand().Problems.Single().Code);

        Directory.Delete(copy);
        snippet.AssertShown("new");
    }
}
