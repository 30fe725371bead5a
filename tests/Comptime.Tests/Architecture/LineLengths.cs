namespace Comptime.Tests.Architecture;

/// <summary>The formatter wraps code, but leaves comments and strings as they are.</summary>
[TestClass]
public class LineLengths
{
    const int MaxColumns = 120;

    [TestMethod]
    [DataRow("src")]
    [DataRow("tests")]
    [DataRow("benchmarks")]
    [DataRow("samples")]
    public void NoLineIsTooLong(string folder)
    {
        var files = Directory
            .GetFiles(Path.Join(Repository.Root, folder), "*.cs", SearchOption.AllDirectories)
            .Where(file =>
                !Path.GetRelativePath(Repository.Root, file).Split(Path.DirectorySeparatorChar).Contains("obj")
            )
            .ToList();
        Assert.IsNotEmpty(files);
        Lines.AssertEqual([], files.SelectMany(LongLines));
    }

    static IEnumerable<string> LongLines(string file) =>
        File.ReadLines(file)
            .Index()
            .Where(line => line.Item.Length > MaxColumns)
            .Select(line => $"{file}({line.Index + 1})");
}
