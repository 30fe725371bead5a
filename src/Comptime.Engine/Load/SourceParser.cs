using System.Text;

namespace Comptime.Engine.Load;

/// <summary>Reads source files as the compiler does, and parses those whose bytes have changed.</summary>
sealed class SourceParser
{
    static readonly Encoding StrictUtf8 = new UTF8Encoding(
        encoderShouldEmitUTF8Identifier: false,
        throwOnInvalidBytes: true
    );

    /// <summary>The files of the previous build, by path.</summary>
    Dictionary<string, ParsedFile> previousFiles = [];

    // By itself, the runtime knows hardly any of the code pages that a project may name.
    static SourceParser() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static SyntaxTree Parse(string text, string path, CSharpParseOptions options) =>
        CSharpSyntaxTree.ParseText(SourceText.From(text, Encoding.UTF8), options, path);

    /// <summary>
    /// A byte-order mark decides. Without one it is the project's code page, else UTF-8, else the system's code page.
    /// </summary>
    public static SourceText Decode(
        byte[] bytes,
        Encoding? codePage = null,
        SourceHashAlgorithm algorithm = SourceHashAlgorithm.Sha256
    )
    {
        try
        {
            return SourceText.From(bytes, bytes.Length, codePage ?? StrictUtf8, algorithm);
        }
        catch (DecoderFallbackException)
        {
            var systemCodePage = Encoding.GetEncoding(0);
            return SourceText.From(bytes, bytes.Length, systemCodePage, algorithm);
        }
    }

    /// <param name="paths">The project's sources. A missing file is left out, for the compiler to report.</param>
    /// <param name="texts">Text that stands in for the files of these paths.</param>
    /// <param name="arguments">The compiler's command line.</param>
    public List<SyntaxTree> ParseFiles(
        string[] paths,
        IReadOnlyDictionary<string, string> texts,
        CSharpCommandLineArguments arguments
    )
    {
        var files = paths
            .Distinct()
            .AsParallel()
            .AsOrdered()
            .Where(path => texts.ContainsKey(path) || File.Exists(path))
            .Select(path => ParseTextOrFile(path, texts, arguments))
            .ToList();
        previousFiles = files.ToDictionary(file => file.Tree.FilePath);
        return files.ConvertAll(file => file.Tree);
    }

    ParsedFile ParseTextOrFile(
        string path,
        IReadOnlyDictionary<string, string> texts,
        CSharpCommandLineArguments arguments
    )
    {
        if (texts.TryGetValue(path, out var text))
        {
            return new ParsedFile(Parse(text, path, arguments.ParseOptions), Fingerprint: null);
        }

        return ParseFile(path, arguments);
    }

    ParsedFile ParseFile(string path, CSharpCommandLineArguments arguments)
    {
        var bytes = File.ReadAllBytes(path);
        var fingerprint = $"{ContentHash.Of(bytes)} {arguments.Encoding?.CodePage} {arguments.ChecksumAlgorithm}";
        if (previousFiles.TryGetValue(path, out var previous) && previous.Fits(fingerprint, arguments.ParseOptions))
        {
            return previous;
        }

        var text = Decode(bytes, arguments.Encoding, arguments.ChecksumAlgorithm);
        var tree = CSharpSyntaxTree.ParseText(text, arguments.ParseOptions, path);

        // The index is kept with the tree. It is built here because this runs on every core.
        _ = IdentifierIndex.Of(tree);
        return new ParsedFile(tree, fingerprint);
    }

    /// <param name="Tree">The file's syntax.</param>
    /// <param name="Fingerprint">Its bytes' hash and how they were decoded, or null if it was given as text.</param>
    sealed record ParsedFile(SyntaxTree Tree, string? Fingerprint)
    {
        public bool Fits(string fingerprint, CSharpParseOptions options) =>
            Fingerprint == fingerprint && Tree.Options.Equals(options);
    }
}
