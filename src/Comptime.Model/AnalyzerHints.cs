using Microsoft.CodeAnalysis.Diagnostics;

namespace Comptime.Model;

/// <summary>What the targets and the engine tell the analyzers, through configuration files.</summary>
static class AnalyzerHints
{
    /// <summary>The key whose value is the names that removed code was using, with spaces between.</summary>
    public const string RemovedNamesKey = "comptime_removed_names";

    /// <summary>The setting that marks a file as the rewritten copy of one of the user's.</summary>
    public const string CopySetting = $"{OriginKey} = {CopyOrigin}";

    /// <summary>The setting that marks a file as written by a macro.</summary>
    public const string WrittenSetting = $"{OriginKey} = {WrittenOrigin}";

    const string OriginKey = "comptime_origin";
    const string CopyOrigin = "copy";
    const string WrittenOrigin = "written";
    const string EditorKey = "comptime_editor";
    const string OffKey = "comptime_off";

    /// <summary>The warnings that can appear when a macro that checked for null is removed.</summary>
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
    /// A key for the member around a node, such as <c>Parse.2.Reader.null</c>. Among the removed names, it says that
    /// the member had none of the <see cref="NullWarnings"/> before rewriting.
    /// </summary>
    public static string NullWarningKey(SyntaxNode node) =>
        string.Concat(node.AncestorsAndSelf().Select(NullKeyPart)) + "null";

    /// <summary>Whether this is an editor's view of the original files.</summary>
    public static bool IsEditor(AnalyzerConfigOptionsProvider options) =>
        options.GlobalOptions.TryGetValue(EditorKey, out _);

    /// <summary>Whether the project has turned Comptime off.</summary>
    public static bool IsOff(AnalyzerConfigOptionsProvider options) => options.GlobalOptions.TryGetValue(OffKey, out _);

    public static bool IsCopy(AnalyzerConfigOptionsProvider options, SyntaxTree tree) =>
        options.GetOptions(tree).TryGetValue(OriginKey, out var origin) && origin == CopyOrigin;

    public static bool IsWrittenByMacro(AnalyzerConfigOptionsProvider options, SyntaxTree tree) =>
        options.GetOptions(tree).TryGetValue(OriginKey, out var origin) && origin == WrittenOrigin;

    /// <returns>The names that removed code was using, or null if the engine has rewritten nothing.</returns>
    public static HashSet<string>? RemovedNames(AnalyzerConfigOptionsProvider options)
    {
        if (!options.GlobalOptions.TryGetValue(RemovedNamesKey, out var names))
        {
            return null;
        }

        return [.. names.Split(' ')];
    }

    static string NullKeyPart(SyntaxNode node) =>
        node switch
        {
            BaseTypeDeclarationSyntax type => $"{type.Identifier.ValueText}.",
            MethodDeclarationSyntax method => $"{method.Identifier.ValueText}.{method.ParameterList.Parameters.Count}.",
            PropertyDeclarationSyntax property => $"{property.Identifier.ValueText}.",
            _ => "",
        };
}
