namespace Comptime.Engine.Editor;

/// <summary>What an editor is shown, and who wrote it. It is kept for the runs in which a macro fails.</summary>
sealed record EditorHistory(Author[] Authors, ShownFile[] Files)
{
    public static EditorHistory Empty { get; } = new([], []);
}

/// <summary>A source macro, a constant macro, or one use of an attached macro.</summary>
/// <param name="Id">Tells it from all others, in every run.</param>
/// <param name="FileStem">How the names of the files that it writes to start.</param>
/// <param name="Place">The macro's declaration, or the target of the use.</param>
/// <param name="MacroPlace">The declaration of the macro. Its file is empty if it is in a library.</param>
sealed record Author(string Id, string FileStem, MarkedPlace Place, MarkedPlace MacroPlace)
{
    public bool IsUse => Place.Attribute.Length > 0;
}

/// <summary>A declaration that carries an attribute.</summary>
/// <param name="File">The file that holds it.</param>
/// <param name="Name">The identifier by which it is found there, or empty if it has none.</param>
/// <param name="Attribute">The identifier of the attribute, or empty for a macro's marker.</param>
sealed record MarkedPlace(string File, string Name, string Attribute)
{
    public static MarkedPlace Of(Macro macro) =>
        new(macro.Symbol.Locations[0].SourceTree?.FilePath ?? "", macro.Name, Attribute: "");
}

/// <summary>Written code.</summary>
/// <param name="Name">The name that a build gives the file.</param>
/// <param name="Parts">Its text.</param>
sealed record ShownFile(string Name, ShownPart[] Parts)
{
    public string Text() => string.Concat(Parts.Select(part => part.Text));

    public bool HasPartBy(HashSet<string> authors) => Array.Exists(Parts, part => authors.Contains(part.Author));

    /// <summary>The file without what other authors wrote.</summary>
    public ShownFile WithOnly(HashSet<string> authors) =>
        this with
        {
            Parts = Array.FindAll(Parts, part => part.Author.Length == 0 || authors.Contains(part.Author)),
        };
}

/// <param name="Author">The id of its author, or empty for what Comptime puts around their code.</param>
/// <param name="Text">Whole lines.</param>
sealed record ShownPart(string Author, string Text);
