namespace Comptime.Tests.Sandbox;

/// <summary>Prefixes and device names in Windows paths. All but the last test read only text.</summary>
[TestClass]
public sealed class WindowsSpellings
{
    [TestMethod]
    [DataRow(@"\\?\C:\app\a.txt", @"C:\app\a.txt")]
    [DataRow(@"\\.\C:\app\a.txt", @"C:\app\a.txt")]
    [DataRow(@"\??\c:\", @"c:\")]
    [DataRow(@"\\?\UNC\server\share\a.txt", @"\\server\share\a.txt")]
    [DataRow(@"\\.\unc\server\share", @"\\server\share")]
    [DataRow(@"\\?\C:\null\console.txt\coma", @"C:\null\console.txt\coma")]
    [DataRow(@"\\server\share\a.txt", @"\\server\share\a.txt")]
    [DataRow("/app/NUL", "/app/NUL")]
    public void FileHasOnePlainSpelling(string path, string plain)
    {
        Assert.AreEqual(plain, WindowsPath.Canonical(path));
        Assert.AreEqual(plain, WindowsPath.Plain(path));
        Assert.IsFalse(WindowsPath.IsDevice(path));
    }

    [TestMethod]
    [DataRow(@"C:\app\a.")]
    [DataRow(@"C:\app \a")]
    [DataRow(@"C:\app\NUL")]
    [DataRow(@"C:\app\con.txt")]
    [DataRow(@"C:\app\COM1")]
    public void FileThatOnlyThePrefixReachesKeepsIt(string name)
    {
        var path = @"\\?\" + name;
        Assert.AreEqual(path, WindowsPath.Plain(path));
        Assert.AreEqual(name, WindowsPath.Canonical(path));
        Assert.IsFalse(WindowsPath.IsNullDevice(path));
    }

    [TestMethod]
    [DataRow(@"\\.\NUL", true)]
    [DataRow(@"\\?\nul", true)]
    [DataRow(@"\\.\NUL\a", false)]
    [DataRow(@"\\.\CON", false)]
    [DataRow(@"\\?\C:", false)]
    [DataRow(@"\\?\pipe\name", false)]
    [DataRow(@"\\?\UNC\.\NUL", false)]
    public void DeviceIsInNoFolder(string path, bool isNull)
    {
        Assert.AreEqual(@"\\.\" + path[4..], WindowsPath.Canonical(path));
        Assert.IsTrue(WindowsPath.IsDevice(path));
        Assert.AreEqual(isNull, WindowsPath.IsNullDevice(path));
    }

    [TestMethod]
    [OSCondition(OperatingSystems.Windows)]
    public void MacrosUseThem()
    {
        using var snippet = new Snippet(
            """
            Show(ThisBuild.Eval(() => File.ReadAllText(@"\\?\" + Path.GetFullPath("a.txt"))));
            Show(ThisBuild.Eval(() => { File.WriteAllText("NUL", "lost"); return "written"; }));
            """
        );
        snippet["a.txt"] = "one";
        snippet.AssertShown("one", "written");
        snippet["a.txt"] = "two";
        snippet.AssertShown("two", "written");

        snippet["Program.cs"] =
            """ThisBuild.Eval(() => File.ReadAllText(@"\\?\" + Path.GetFullPath("../b"))); // CT0007""";
        snippet.AssertReported("""<ComptimeReadPath Include="../b" />""");
    }
}
