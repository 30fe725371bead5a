namespace Comptime.Engine.Load;

/// <summary>A file of the project, as it came in.</summary>
/// <param name="Original">The file before any rewriting.</param>
/// <param name="Origin">Where it came from.</param>
sealed record SourceFile(SyntaxTree Original, FileOrigin Origin);

/// <summary>A file of the project, with the tree that it has after the rounds so far.</summary>
sealed record WorkingFile(SourceFile File, SyntaxTree Tree)
{
    public bool IsRewritten => Tree != File.Original;

    /// <summary>Whether a source generator wrote it, be that Razor's or another.</summary>
    public bool IsGenerated => File.Origin is FileOrigin.Generator or FileOrigin.Razor;
}

enum FileOrigin
{
    User,

    /// <summary>
    /// The output of the Razor generator, which is rewritten and handed to the compiler in the generator's place.
    /// </summary>
    Razor,

    /// <summary>The output of any other generator, which the compiler will make again.</summary>
    Generator,

    /// <summary>The result of a source macro or a constant macro.</summary>
    Macro,

    /// <summary>The file of literals.</summary>
    Literals,
}
