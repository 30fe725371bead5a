namespace Comptime.Protocol;

/// <summary>Something that a macro read, with a hash of what it found.</summary>
sealed record MacroInput(InputKind Kind, string Name, string State)
{
    public override string ToString() =>
        Kind switch
        {
            InputKind.File or InputKind.Presence or InputKind.Attributes => $"file {Name}",
            InputKind.Folder or InputKind.Tree => $"folder {Name}",
            InputKind.Spelling => $"letter case of {Name}",
            InputKind.Variable => $"environment variable {Name}",
            InputKind.Machine => "the number of processors and the version of the operating system",
            InputKind.Preferences => "the user's language, formats and colors, on Windows",
            _ => $"{Kind.ToString().ToLowerInvariant()} {Name}",
        };
}

enum InputKind
{
    /// <summary>A file's content, or that it is missing.</summary>
    File,

    /// <summary>Whether a path is a file, a folder or neither.</summary>
    Presence,

    /// <summary>A file's content, time, attributes and permissions, and where it leads if it is a link.</summary>
    Attributes,

    /// <summary>The names in a folder.</summary>
    Folder,

    /// <summary>The names in a folder and all below it.</summary>
    Tree,

    /// <summary>The names in a path's folder that differ from its own in letter case at most.</summary>
    Spelling,

    Variable,
    Property,
    Items,
    Git,

    /// <summary>What macros collected under a topic.</summary>
    Collected,

    /// <summary>The number of processors, and the version of the operating system.</summary>
    Machine,

    /// <summary>The language, the regional formats and the colors that a user of Windows has chosen.</summary>
    Preferences,
}
