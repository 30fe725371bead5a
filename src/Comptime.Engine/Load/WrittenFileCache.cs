using System.Collections.Concurrent;

namespace Comptime.Engine.Load;

/// <summary>What a resident engine keeps of the files that attached macros wrote for one project.</summary>
sealed class WrittenFileCache
{
    ConcurrentDictionary<string, ParsedText> ofThisBuild = new();
    ConcurrentDictionary<string, ParsedText> ofLastBuild = new();
    ConcurrentDictionary<string, Composition> composedInThisBuild = new();
    ConcurrentDictionary<string, Composition> composedInLastBuild = new();

    /// <summary>The files that are known to compile.</summary>
    public PassedFiles Passed { get; } = new();

    public void StartBuild()
    {
        // A build that a syntax error has stopped should not cost the next one all its trees.
        if (!ofThisBuild.IsEmpty)
        {
            ofLastBuild = ofThisBuild;
            ofThisBuild = new();
            composedInLastBuild = composedInThisBuild;
            composedInThisBuild = new();
        }
    }

    /// <summary>The files for one type. They are those of the last build if they are made from the same.</summary>
    /// <param name="name">Stands for the type.</param>
    /// <param name="sources">All that the files depend on.</param>
    /// <param name="compose">Lays them out afresh.</param>
    /// <remarks>For 500 types with 8 partial properties each, this takes 10 ms instead of 80.</remarks>
    public List<ComposedFile> Compose(string name, List<object> sources, Func<List<ComposedFile>> compose)
    {
        if (!composedInLastBuild.TryGetValue(name, out var composition) || !composition.Sources.SequenceEqual(sources))
        {
            composition = new Composition(sources, compose());
        }

        composedInThisBuild[name] = composition;
        return composition.Files;
    }

    /// <summary>The tree of a text. It is that of the last build if the text is the same.</summary>
    public SyntaxTree Parse(string path, string text, CSharpParseOptions options)
    {
        if (!ofLastBuild.TryGetValue(path, out var file) || file.Text != text || !file.Tree.Options.Equals(options))
        {
            file = new ParsedText(text, SourceParser.Parse(text, path, options));

            // The index is kept with the tree. It is built here because this runs on every core.
            _ = IdentifierIndex.Of(file.Tree);
        }

        ofThisBuild[path] = file;
        return file.Tree;
    }

    sealed record Composition(List<object> Sources, List<ComposedFile> Files);

    sealed record ParsedText(string Text, SyntaxTree Tree);
}
