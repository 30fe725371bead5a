namespace Comptime.Engine.Load;

/// <summary>The project's source generators, with the state that lets them redo only what changed.</summary>
sealed class SourceGenerators
{
    /// <summary>
    /// The attributes without which the runtime's own generators write nothing. Loading those takes longer than all else in a small build.
    /// </summary>
    static readonly HashSet<string> Triggers =
    [
        .. from name in new[]
        {
            "GeneratedRegex",
            "JsonSerializable",
            "LibraryImport",
            "GeneratedComInterface",
            "GeneratedComClass",
            "JSImport",
            "JSExport",
        }
        from suffix in new[] { "", "Attribute" }
        select name + suffix,
    ];

    readonly string identity;
    readonly Dictionary<ISourceGenerator, string> files;
    Dictionary<string, AdditionalFile> additionalFiles = [];
    GeneratorDriver driver;

    SourceGenerators(string identity, string[] analyzers, CompilationInputs inputs, CSharpParseOptions parseOptions)
    {
        (this.identity, ParseOptions, Configs) = (identity, parseOptions, new(inputs.AnalyzerConfigs));
        files = GeneratorLoader.Load(analyzers);
        driver = CSharpGeneratorDriver.Create(
            files.Keys,
            [],
            parseOptions,
            Configs,
            new(baseDirectory: inputs.ProjectDirectory)
        );
    }

    public CSharpParseOptions ParseOptions { get; }

    public AnalyzerConfigs Configs { get; }

    /// <summary>The file that holds the Razor generator, if the project has it.</summary>
    public IEnumerable<string> RazorFiles => files.Where(pair => IsRazor(pair.Key)).Select(pair => pair.Value);

    /// <summary>What the Razor generator reported. The compiler will not, once its output has been rewritten.</summary>
    public IReadOnlyList<Diagnostic> RazorDiagnostics { get; private set; } = [];

    public static SourceGenerators For(
        CompilationInputs inputs,
        CSharpParseOptions parseOptions,
        List<SyntaxTree> trees,
        SourceGenerators? previous
    )
    {
        var isTriggered = trees.Exists(tree => IdentifierIndex.HasAny(tree, Triggers));
        string[] analyzers =
        [
            .. inputs.Analyzers.Where(path =>
                File.Exists(path) && !HasNoGenerator(path) && (isTriggered || !IsIn(path, "Microsoft.NETCore.App.Ref"))
            ),
        ];
        var identity = ContentHash.Of([
            .. analyzers.Select(path => path + Disk.Stamp(path)),
            .. inputs.AnalyzerConfigs.Select(path => path + InputProbe.Content(path)),
        ]);
        var generators =
            previous?.identity == identity && previous.ParseOptions.Equals(parseOptions)
                ? previous
                : new(identity, analyzers, inputs, parseOptions);
        generators.Use(generators.files.Count == 0 ? [] : inputs.AdditionalFiles);
        return generators;
    }

    public List<SourceFile> Run(Compilation compilation, CancellationToken cancellation)
    {
        if (files.Count == 0)
        {
            return [];
        }

        driver = driver.RunGenerators(compilation, cancellation);
        var results = driver.GetRunResult().Results;
        RazorDiagnostics =
        [
            .. results.Where(result => IsRazor(result.Generator)).SelectMany(result => result.Diagnostics),
        ];
        return
        [
            .. results.SelectMany(
                result => result.GeneratedSources,
                (result, source) =>
                    new SourceFile(
                        source.SyntaxTree,
                        IsRazor(result.Generator) ? FileOrigin.Razor : FileOrigin.Generator
                    )
            ),
        ];
    }

    void Use(string[] paths)
    {
        additionalFiles = paths
            .Distinct()
            .Where(File.Exists)
            .Select(path => new AdditionalFile(path, File.ReadAllBytes(path)))
            .ToDictionary(
                file => file.Path,
                file => additionalFiles.GetValueOrDefault(file.Path) is { } known && known.Matches(file) ? known : file
            );
        driver = driver.ReplaceAdditionalTexts([.. additionalFiles.Values]);
    }

    static bool IsRazor(ISourceGenerator generator) => generator.GetGeneratorType().Name == "RazorSourceGenerator";

    static bool HasNoGenerator(string path) =>
        IsIn(path, "Microsoft.NET.Sdk")
        || Path.GetFileName(path) is "Comptime.Analyzers.dll" or "Comptime.CodeFixes.dll" or "Comptime.Model.dll";

    static bool IsIn(string path, string folder) =>
        path.Split('/', '\\').Contains(folder, StringComparer.OrdinalIgnoreCase);

    // A generator may compare the old text with the new, so each keeps the bytes that it was made with.
    sealed class AdditionalFile(string path, byte[] bytes) : AdditionalText
    {
        SourceText? text;

        public override string Path => path;

        byte[] Bytes => bytes;

        public bool Matches(AdditionalFile other) => bytes.AsSpan().SequenceEqual(other.Bytes);

        public override SourceText GetText(CancellationToken cancellationToken = default) =>
            text ??= SourceParser.Decode(bytes);
    }
}
