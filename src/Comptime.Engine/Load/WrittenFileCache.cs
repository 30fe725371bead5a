using System.Collections.Concurrent;

namespace Comptime.Engine.Load;

/// <summary>What a resident engine keeps of the files that attached macros wrote for one project.</summary>
sealed class WrittenFileCache
{
    ConcurrentDictionary<string, ParsedText> ofThisBuild = new();
    ConcurrentDictionary<string, ParsedText> ofLastBuild = new();

    /// <summary>The files that are known to compile.</summary>
    public PassedFiles Passed { get; } = new();

    public void StartBuild()
    {
        // A build that a syntax error has stopped should not cost the next one all its trees.
        if (!ofThisBuild.IsEmpty)
        {
            ofLastBuild = ofThisBuild;
            ofThisBuild = new();
        }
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

    sealed record ParsedText(string Text, SyntaxTree Tree);
}
