using System.Text;
using Comptime.Engine.Discover;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite;

/// <summary>Does what macros asked of the build, once for each call site, whether the call ran or came from the cache.</summary>
sealed class BuildEffects(ICollection<Problem> problems)
{
    readonly List<(SourcePosition Position, NamedValue Item)> collected = [];
    readonly OrderedDictionary<string, (Site Site, string Text)> files = [];

    /// <summary>The topics and values, in the order of file path and position.</summary>
    public NamedValue[] Collected =>
        [
            .. collected
                .OrderBy(found => found.Position.File.Replace('\\', '/'), StringComparer.Ordinal)
                .ThenBy(found => (found.Position.Line, found.Position.Column))
                .Select(found => found.Item),
        ];

    public void Take(Site site, Evaluation evaluation)
    {
        foreach (var effect in evaluation.Outcome.Effects)
        {
            switch (effect.Kind)
            {
                case BuildEffectKind.Warn:
                    problems.Add(site.Problem(DiagnosticCodes.Warned, effect.Text, isWarning: true));
                    break;
                case BuildEffectKind.Collect:
                    collected.Add((site.Position, new(effect.Name, effect.Text)));
                    break;
                default:
                    files[effect.Name] = (site, effect.Text);
                    break;
            }
        }
    }

    /// <returns>The files, as inputs: when one changes or goes, it must be written again.</returns>
    public List<MacroInput> WriteFiles()
    {
        foreach (var (path, (site, text)) in files)
        {
            try
            {
                Disk.Write(RealPath.Of(path), Encoding.UTF8.GetBytes(text));
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                problems.Add(
                    site.Problem(
                        DiagnosticCodes.BadInput,
                        $"'{path}' cannot be written: {error.Message} Check that it is no folder, and that the build may change it."
                    )
                );
            }
        }

        return [.. files.Keys.Select(path => new MacroInput(InputKind.File, path, InputProbe.Content(path)))];
    }
}
