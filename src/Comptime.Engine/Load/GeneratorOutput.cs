namespace Comptime.Engine.Load;

/// <summary>What one source generator gave in one run.</summary>
/// <param name="Generator">The generator.</param>
/// <param name="AssemblyPath">The file that holds it.</param>
/// <param name="Trees">The files that it wrote.</param>
/// <param name="Diagnostics">What it reported, with the severities that the project has set.</param>
sealed record GeneratorOutput(
    ISourceGenerator Generator,
    string AssemblyPath,
    IReadOnlyList<SyntaxTree> Trees,
    IReadOnlyList<Diagnostic> Diagnostics
)
{
    static readonly HashSet<string> InterceptorAttributes = ["InterceptsLocation", "InterceptsLocationAttribute"];

    public string Name => Generator.GetGeneratorType().FullName!;

    public bool IsRazor => Generator.GetGeneratorType().Name == "RazorSourceGenerator";

    public IEnumerable<SourceFile> Files =>
        Trees.Select(tree => new SourceFile(tree, IsRazor ? FileOrigin.Razor : FileOrigin.Generator));

    public bool HasInterceptors => Trees.Any(HoldsInterceptors);

    /// <summary>Whether its generator wrote the same code in another run, comments and layout aside.</summary>
    /// <remarks>An interceptor names the very text that it was made for, so its file is expected to differ.</remarks>
    public bool IsSameIn(IEnumerable<GeneratorOutput> otherRun)
    {
        var other = otherRun.Single(output => output.Generator == Generator);
        var mine = Trees.Where(tree => !HoldsInterceptors(tree)).ToList();
        var theirs = other.Trees.Where(tree => !HoldsInterceptors(tree)).ToList();
        return mine.Count == theirs.Count && mine.Zip(theirs).All(pair => pair.First.IsEquivalentTo(pair.Second));
    }

    static bool HoldsInterceptors(SyntaxTree tree) => IdentifierIndex.HasAny(tree, InterceptorAttributes);
}
