using System.IO.Compression;
using System.Runtime.Versioning;

namespace Comptime.Tests.Inputs;

/// <summary>What the framework reads for a macro, though the macro does not name it.</summary>
[TestClass]
public sealed class FrameworkInputs
{
    const string Archives = """
        using System.Formats.Tar;
        using System.IO.Compression;

        Show((M.Zip(), M.Tar(), M.TarOne()));

        static class M
        {
            [Comptime] public static byte[] Zip() => Bytes(stream => ZipFile.CreateFromDirectory("site", stream));
            [Comptime] public static byte[] Tar() =>
                Bytes(stream => TarFile.CreateFromDirectoryAsync("site", stream, true).Wait());
            [Comptime] public static byte[] TarOne() =>
                Bytes(stream => new TarWriter(stream).WriteEntry("site/a.txt", "a"));

            static byte[] Bytes(Action<Stream> write)
            {
                var stream = new MemoryStream();
                write(stream);
                return stream.ToArray();
            }
        }
        """;

    const string Folders = "M.Zip(), M.Tar()";
    const string All = "M.Zip(), M.Tar(), M.TarOne()";

    [TestMethod]
    public void PackedFilesChange()
    {
        using var snippet = new Snippet(Archives) { ["site/a.txt"] = "a", ["site/deep/b.txt"] = "b" };
        snippet.Build();
        AssertRan(snippet, "");

        var time = File.GetLastWriteTimeUtc(snippet.PathOf("site/deep/b.txt"));
        snippet["site/deep/b.txt"] = "c";
        File.SetLastWriteTimeUtc(snippet.PathOf("site/deep/b.txt"), time);
        AssertRan(snippet, Folders);

        File.SetLastWriteTimeUtc(snippet.PathOf("site/a.txt"), time.AddDays(-1));
        AssertRan(snippet, All);

        Directory.CreateDirectory(snippet.PathOf("site/deep/empty"));
        AssertRan(snippet, Folders);
    }

    [TestMethod]
    [OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
    [UnsupportedOSPlatform("windows")]
    public void PackedPermissionsAndLinksChange()
    {
        using var snippet = new Snippet(Archives) { ["site/a.txt"] = "a", ["linked.txt"] = "b" };
        File.CreateSymbolicLink(snippet.PathOf("site/link"), "../linked.txt");
        snippet.Build();
        AssertRan(snippet, "");

        File.SetUnixFileMode(snippet.PathOf("site/a.txt"), UnixFileMode.UserRead | UnixFileMode.UserExecute);
        AssertRan(snippet, All);

        snippet["linked.txt"] = "c";
        AssertRan(snippet, Folders);
    }

    [TestMethod]
    public void EachCallKeepsItsValueAsLongAsItMay()
    {
        string[] cached =
        [
            """new System.CodeDom.Compiler.IndentedTextWriter(new StringWriter(), " ").Indent""",
            """ZipFile.OpenRead("a.zip").Entries.Count""",
            """new ZipArchive(File.OpenRead("a.zip")).Entries.Count""",
            """System.Drawing.Color.FromName("Red").ToArgb()""",
            "SHA3_256.IsSupported",
            """new CultureInfo("de-DE").Name""",
            "Enumerable.Range(0, 9).AsParallel().Sum()",
            "System.Runtime.Intrinsics.Vector128.Create(1).ToString()",
            """AppContext.TryGetSwitch("Some.Switch", out _)""",
            "GC.GetGCMemoryInfo().TotalAvailableMemoryBytes",
            """new System.Diagnostics.ActivitySource("a").StartActivity("b") is null""",
            "new ThreadLocal<int>(() => 1).Value",
            """System.ComponentModel.TypeDescriptor.GetConverter(typeof(int)).ConvertFromInvariantString("1") is 1""",
        ];
        string[] uncached =
        [
            "CultureInfo.InstalledUICulture.Name",
            "RegionInfo.CurrentRegion.Name",
            "new HMACSHA256().Key",
            "GC.GetTotalMemory(false)",
            """new ZipArchive(new MemoryStream(), ZipArchiveMode.Create).CreateEntry("a").LastWriteTime""",
            "new System.Xml.UniqueId().ToString()",
            "new System.Xml.XmlDocument().Schemas.Count",
            "new Clock().GetUtcNow()",
        ];
        var macros = cached.Concat(uncached).Select((code, i) => $"[Comptime] static object M{i}() => {code};");
        var calls = Enumerable.Range(0, cached.Length + uncached.Length).Select(i => $"M{i}()").ToList();
        using var snippet = new Snippet(
            $"""
            using System.Globalization;
            using System.IO.Compression;
            using System.Security.Cryptography;
            Show(({string.Join(", ", calls)}));
            {string.Join('\n', macros)}
            class Clock : TimeProvider;
            """
        );
        ZipFile.Open(snippet.PathOf("a.zip"), ZipArchiveMode.Create).Dispose();
        snippet.Build();
        AssertRan(snippet, string.Join(", ", calls.Skip(cached.Length)));
    }

    [TestMethod]
    public void ProcessorsChange()
    {
        using var snippet = new Snippet(
            """
            Show(Count());
            Show(Accelerated() && Count() == 0);
            [Comptime] static int Count() => Environment.ProcessorCount;
            [Comptime] static bool Accelerated() => System.Numerics.Vector.IsHardwareAccelerated;
            """
        );
        snippet.Variables["DOTNET_PROCESSOR_COUNT"] = null;
        snippet.Variables["DOTNET_EnableHWIntrinsic"] = null;
        snippet.Build();
        AssertRan(snippet, "");

        snippet.Variables["DOTNET_PROCESSOR_COUNT"] = "37";
        snippet.AssertShown("37", "False");
        Assert.DoesNotContain("Accelerated()", snippet.Ran);

        snippet.Variables["DOTNET_EnableHWIntrinsic"] = "0";
        snippet.Build();
        Assert.Contains("Accelerated()", snippet.Ran);
    }

    [TestMethod]
    public void XmlWithoutAResolverReadsNoOtherFile()
    {
        using var snippet = new Snippet(
            """
            Show(ThisBuild.Eval(() => System.Xml.Linq.XDocument.Load("a.xml").Root!.Value.Length));
            Show(ThisBuild.Eval(() =>
            {
                var document = new System.Xml.XmlDocument();
                document.Load(new System.Xml.XmlTextReader("a.xml"));
                document.Load("a.xml");
                return document.InnerText.Length;
            }));
            Show(ThisBuild.Eval(() => System.Xml.Linq.XElement.Load(new System.Xml.XmlTextReader("b.xml")).ToString()));
            """
        )
        {
            ["a.xml"] = """<!DOCTYPE a [<!ENTITY other SYSTEM "other.txt">]><a>&other;</a>""",
            ["other.txt"] = "text",
            ["b.xml"] = """<!DOCTYPE b SYSTEM "b.dtd"><b/>""",
            ["b.dtd"] = """<!ATTLIST b added CDATA "yes">""",
        };
        snippet.AssertShown("0", "0", "<b />");
    }

    static void AssertRan(Snippet snippet, string calls)
    {
        snippet.Build();
        Assert.AreEqual(calls, snippet.Ran);
    }
}
