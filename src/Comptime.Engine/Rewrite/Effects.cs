using System.Text;
using Comptime.Engine.Discover;
using Comptime.Engine.Evaluate;

namespace Comptime.Engine.Rewrite;

/// <summary>Does what macros asked of the build, once for each call site, whether the call ran or came from the cache.</summary>
sealed class Effects(ICollection<Problem> problems)
{
    readonly List<(Problem Place, Pair Item)> collected = [];
    readonly OrderedDictionary<string, (Site Site, string Text)> files = [];

    /// <summary>The topics and values, in the order of file path and position.</summary>
    public Pair[] Collected =>
        [
            .. collected
                .OrderBy(found => found.Place.File.Replace('\\', '/'), StringComparer.Ordinal)
                .ThenBy(found => (found.Place.Line, found.Place.Column))
                .Select(found => found.Item),
        ];

    public void Take(Site site, Evaluation evaluation)
    {
        foreach (var effect in evaluation.Outcome.Effects)
        {
            switch (effect.Kind)
            {
                case EffectKind.Warn:
                    problems.Add(site.Problem(Codes.Warned, effect.Text, isWarning: true));
                    break;
                case EffectKind.Collect:
                    collected.Add((site.Place, new(effect.Name, effect.Text)));
                    break;
                default:
                    files[effect.Name] = (site, effect.Text);
                    break;
            }
        }
    }

    /// <returns>The files, as inputs: when one changes or goes, it must be written again.</returns>
    public List<Input> WriteFiles()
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
                        Codes.BadInput,
                        $"'{path}' cannot be written: {error.Message} Check that it is no folder, and that the build may change it."
                    )
                );
            }
        }

        return [.. files.Keys.Select(path => new Input(InputKind.File, path, Probe.Content(path)))];
    }
}
