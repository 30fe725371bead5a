namespace Comptime.Tests.Inputs;

/// <summary>
/// The project of <see cref="Caching"/> with a library and reflection added, and an edit for each kind of input.
/// </summary>
sealed class EditableProject : IDisposable
{
    const string LibraryPath = "../lib/Shelf.dll";

    // Only the first call of Kept opens its file. The second gets the text from the library's static field.
    const string Calls = """
        Show(FromLibrary.Edition());
        Show((FromLibrary.Direct(), FromLibrary.Kept("first"), FromLibrary.Kept("second")));
        Show((FromLibrary.Folder(), FromLibrary.Variable(), FromLibrary.Properties()));
        Show((Reflected.Members(), Reflected.Label(), Reflected.Plugins()));

        """;

    const string Macros = """
        using System.Reflection;

        static class FromLibrary
        {
            [Comptime] public static int Edition() => Shelf.Edition();
            [Comptime] public static string Direct() => Shelf.Read("shelf/direct.txt");
            [Comptime] public static string Kept(string tag) => tag + Shelf.Kept();
            [Comptime] public static string Folder() => Shelf.List("shelf/folder");
            [Comptime] public static string? Variable() => Shelf.Variable();
            [Comptime] public static string Properties() => Shelf.Describe(new Page());
        }

        static class Reflected
        {
            [Comptime] public static string Members() =>
                string.Join(' ', typeof(Order).GetFields().Select(member => member.Name));
            [Comptime] public static string Label() => typeof(Tagged).GetCustomAttribute<LabelAttribute>()!.Text;
            [Comptime] public static string Plugins() =>
                string.Join(' ', typeof(IPlugin).Assembly.GetTypes()
                    .Where(typeof(IPlugin).IsAssignableFrom).Select(type => type.Name).Order());
        }

        interface IPlugin;

        [Label(Labels.Current)] class Tagged;

        class LabelAttribute(string text) : Attribute { public string Text => text; }
        """;

    public EditableProject()
    {
        Snippet.Libraries.Add(Snippet.PathOf(LibraryPath));
        Snippet["Program.cs"] = Calls + Caching.Program;
        Snippet["Macros.cs"] = Macros;
        Snippet["shelf/direct.txt"] = "direct";
        Snippet["shelf/kept.txt"] = "kept";
        Snippet["shelf/folder/0.txt"] = "";
        WriteLibrary(0);
        WritePage(0);
        WriteOrder(0);
        WriteLabel(0);
    }

    public Snippet Snippet { get; } = Caching.Built();

    /// <summary>What the library was last built to return. The program shows it first.</summary>
    public int LibraryEdition { get; private set; }

    public Edit[] Edits =>
        [
            new("helper", n => Snippet["Helper.cs"] = Caching.Helper(n % 2, n / 2)),
            new("record", n => Snippet["Model.cs"] = $"record Model {{ public int P{n} {{ get; }} = 1; }}"),
            new("file", n => Snippet["data/a.txt"] = $"{n}"),
            new("files in a folder", n => Toggle(n == 2 ? "data/deep/2.txt" : $"data/{n}.txt")),
            new("optional file", _ => Toggle("optional.txt")),
            new("variable", n => SetVariable("FLAVOUR", n)),
            new("property", n => Snippet.Properties["Version"] = $"1.{n}.0"),
            new("calls", WriteCalls),
            new("library's file", n => Snippet["shelf/direct.txt"] = $"{n}"),
            new("library's kept file", n => Snippet["shelf/kept.txt"] = $"{n}"),
            new("library's folder", n => Toggle($"shelf/folder/{n - 1}.txt")),
            new("library's variable", n => SetVariable("SHELF", n)),
            new("library", WriteLibrary),
            new("getter that the library reflects on", WritePage),
            new("reflected field", WriteOrder),
            new("constant in an attribute", WriteLabel),
            new("type that nothing names", n => Snippet["Plugin.cs"] = $"class Plugin{n} : IPlugin;"),
        ];

    public void Dispose() => Snippet.Dispose();

    void Toggle(string file)
    {
        if (File.Exists(Snippet.PathOf(file)))
        {
            Snippet.Delete(file);
        }
        else
        {
            Snippet[file] = "x";
        }
    }

    void SetVariable(string name, int variant)
    {
        var value = $"{variant}";
        var isUnchanged = Snippet.Variables.GetValueOrDefault(name) == value;
        Snippet.Variables[name] = isUnchanged ? null : value;
    }

    /// <summary>Removes or changes the calls that are first to touch a static field.</summary>
    void WriteCalls(int variant)
    {
        var isRemoved = variant % 2 == 0;
        Snippet["Program.cs"] = (Calls + Caching.Program)
            .Replace("""M.Counted("a")""", isRemoved ? "0" : """M.Counted("c")""")
            .Replace("""FromLibrary.Kept("first")""", isRemoved ? "0" : """FromLibrary.Kept("third")""");
    }

    void WritePage(int variant) => Snippet["Page.cs"] = $"class Page {{ public int Size => {variant}; }}";

    void WriteOrder(int variant) => Snippet["Order.cs"] = $"class Order {{ public int Field{variant} = 1; }}";

    void WriteLabel(int variant) =>
        Snippet["Labels.cs"] = $$"""static class Labels { public const string Current = "{{variant}}"; }""";

    void WriteLibrary(int edition)
    {
        using var library = new Snippet(
            $$"""
            public static class Shelf
            {
                static string? kept;
                public static int Edition() => {{edition}};
                public static string Read(string path) => File.ReadAllText(path);
                public static string Kept() => kept ??= File.ReadAllText("shelf/kept.txt");
                public static string List(string folder) =>
                    string.Join(' ', Directory.GetFiles(folder).Select(Path.GetFileName).Order());
                public static string? Variable() => Environment.GetEnvironmentVariable("SHELF");
                public static string Describe(object value) =>
                    string.Join(' ', value.GetType().GetProperties().Select(property => property.GetValue(value)));
            }
            """
        )
        {
            Options = ["/target:library", "/out:Shelf.dll"],
        };
        Snippet.Write(LibraryPath, new Compiled(library.Compilation, new()).Image);
        LibraryEdition = edition;
    }

    /// <param name="Name">What it changes, for the message of a failure.</param>
    /// <param name="Apply">Takes a variant from 1 to 3. The project starts at variant 0.</param>
    public sealed record Edit(string Name, Action<int> Apply);
}
