namespace Comptime.Tests.Calls;

[TestClass]
public sealed class ExtensionBlocks
{
    [TestMethod]
    public void CalledAsStaticMethods() =>
        Snippet.AssertSameMeaning(
            """
            Show((Text.Upper("a"), Text.Spaces(2), Text.get_Twice("ab"),
                nameof(Text.Upper), Text.Last([1, 2]), "b".Upper()));

            static class Text
            {
                extension(string text)
                {
                    [Comptime] public string Upper() => Text.Trimmed(text).ToUpperInvariant();
                    [Comptime] public static string Spaces(int count) => new(' ', count);
                    [Comptime] public int Twice => text.Length * 2;
                    string Trimmed() => text.Trim();
                }

                extension<T>(T[] items) { [Comptime] public T Last() => items[^1]; }
            }
            """
        );

    [TestMethod]
    public void ExportedInEitherForm()
    {
        using var library = new Snippet(
            """
            public static class Lib
            {
                extension(string path) { [Comptime(Export = true)] public string Read() => Embed.Text(path); }
            }
            """
        )
        {
            Options = ["/target:library", "/out:Lib.dll"],
        };
        library.Write("Lib.dll", library.Build().Image);

        using var app = new Snippet("""Show("note.txt".Read() + Lib.Read("note.txt"));""") { ["note.txt"] = "app" };
        app.Libraries.Add(library.PathOf("Lib.dll"));
        app.AssertShown("appapp");
    }

    [TestMethod]
    public void ReceiverIsAnExpandersFirstArgument() =>
        Snippet.AssertShows(
            """
            Show(args.Length.Told("a"));
            Show(Numbers.Told(1 + 1, "b"));
            Show(3.Inner());

            static class Numbers
            {
                extension(int number)
                {
                    [ComptimeExpand(nameof(Tell))] public string Told(string tag) => "";
                    [ComptimeExpand(nameof(Negate))] public int Inner() => 0;
                    static string Negate(MacroCall call) => $"-{call.Arguments[0].Code}";
                }

                static string Tell(MacroCall call) =>
                    call.Literal(string.Join(' ', call.Arguments.Select(told => $"{told.Name}={told.Text}")));
            }
            """,
            "number=args.Length tag=\"a\"",
            "number=1 + 1 tag=\"b\"",
            "-3"
        );

    [TestMethod]
    public void CalledByALoopOrAPattern() =>
        Snippet.AssertReports(
            """
            foreach (var n in 3) Show(n); // CT0003
            Show(3 is { Twice: 6 }); // CT0003
            Show("abc" is { Length.Twice: 6 }); // CT0003

            static class M
            {
                extension(int count)
                {
                    [Comptime] public IEnumerator<int> GetEnumerator() => Enumerable.Range(0, count).GetEnumerator();
                    [Comptime] public int Twice => count * 2;
                }
            }
            """
        );
}
