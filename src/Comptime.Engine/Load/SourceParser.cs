using System.Text;

namespace Comptime.Engine.Load;

/// <summary>Reads source files as the compiler does, and parses those whose bytes have changed.</summary>
sealed class SourceParser
{
    static readonly Encoding StrictUtf8 = new UTF8Encoding(
        encoderShouldEmitUTF8Identifier: false,
        throwOnInvalidBytes: true
    );
    Dictionary<string, (string Hash, SyntaxTree Tree)> parsed = [];

    static SourceParser() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static SyntaxTree Parse(string text, string path, CSharpParseOptions options) =>
        CSharpSyntaxTree.ParseText(SourceText.From(text, Encoding.UTF8), options, path);

    /// <summary>A byte-order mark decides. Without one it is the project's code page, else UTF-8, else the system's code page.</summary>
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
            return SourceText.From(bytes, bytes.Length, Encoding.GetEncoding(0), algorithm);
        }
    }

    /// <summary>A missing file is left out, for the compiler to report.</summary>
    public List<SyntaxTree> Parse(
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
            .Select(path =>
            {
                if (texts.TryGetValue(path, out var text))
                {
                    return (Hash: "", Tree: Parse(text, path, arguments.ParseOptions));
                }

                var bytes = File.ReadAllBytes(path);
                var hash = $"{ContentHash.Of(bytes)} {arguments.Encoding?.CodePage} {arguments.ChecksumAlgorithm}";
                if (
                    parsed.TryGetValue(path, out var known)
                    && known.Hash == hash
                    && known.Tree.Options.Equals(arguments.ParseOptions)
                )
                {
                    return known;
                }

                var tree = CSharpSyntaxTree.ParseText(
                    Decode(bytes, arguments.Encoding, arguments.ChecksumAlgorithm),
                    arguments.ParseOptions,
                    path
                );
                IdentifierIndex.Of(tree);
                return (Hash: hash, Tree: tree);
            })
            .ToList();
        parsed = files.ToDictionary(file => file.Tree.FilePath);
        return files.ConvertAll(file => file.Tree);
    }
}
