using System.Text.RegularExpressions;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite.Attach;

/// <summary>The model names a type behind an alias as <c>Old::Order</c>, and each file must declare that.</summary>
static partial class ExternAliases
{
    /// <summary>The directives that some writes need, and that their scope lacks.</summary>
    public static IEnumerable<string> MissingFrom(
        FileScope scope,
        IEnumerable<DeclarationWrite> writes,
        Compilation compilation
    ) =>
        writes
            .SelectMany(write => Qualifier().Matches(write.Code))
            .Select(match => match.Groups[1].Value)
            .Distinct()
            .Where(name => compilation.References.Any(reference => reference.Properties.Aliases.Contains(name)))
            .Select(name => $"extern alias {TypeText.Identifier(name)};")
            .Where(directive => !scope.TopLines.Any(line => line.Contains(directive, StringComparison.Ordinal)));

    [GeneratedRegex(@"\b(?!global::)(\w+)::")]
    private static partial Regex Qualifier();
}
