using Microsoft.CodeAnalysis.Diagnostics;

namespace Comptime.Model;

/// <summary>What the targets and the engine tell the analyzers, through global configuration files.</summary>
static class AnalyzerHints
{
    /// <summary>The names that removed code was using, with spaces between.</summary>
    public const string RemovedNamesKey = "comptime_removed_names";

    public static readonly ImmutableArray<string> NullWarnings =
    [
        "CS8600",
        "CS8601",
        "CS8602",
        "CS8603",
        "CS8604",
        "CS8605",
        "CS8629",
    ];

    /// <summary>
    /// Among the removed names, this says that the member around a node had none of the <see cref="NullWarnings"/> before rewriting.
    /// </summary>
    public static string NullKey(SyntaxNode node) =>
        string.Concat(
            node.AncestorsAndSelf()
                .Select(member =>
                    member switch
                    {
                        BaseTypeDeclarationSyntax type => type.Identifier.ValueText + ".",
                        MethodDeclarationSyntax method =>
                            $"{method.Identifier.ValueText}.{method.ParameterList.Parameters.Count}.",
                        PropertyDeclarationSyntax property => property.Identifier.ValueText + ".",
                        _ => "",
                    }
                )
        ) + "null";

    /// <summary>Whether this is an editor's view of the original files.</summary>
    public static bool IsEditor(AnalyzerConfigOptionsProvider options) =>
        options.GlobalOptions.TryGetValue("comptime_editor", out _);

    public static bool IsOff(AnalyzerConfigOptionsProvider options) =>
        options.GlobalOptions.TryGetValue("comptime_off", out _);

    /// <returns>The names, or null if the engine has rewritten nothing.</returns>
    public static HashSet<string>? RemovedNames(AnalyzerConfigOptionsProvider options) =>
        options.GlobalOptions.TryGetValue(RemovedNamesKey, out var names) ? [.. names.Split(' ')] : null;
}
