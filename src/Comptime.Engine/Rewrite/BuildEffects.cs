using System.Text;
using Comptime.Engine.Discover;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite;

/// <summary>Does what macros asked of the build, once for each site, whether it ran or came from the cache.</summary>
/// <param name="problems">Takes the macros' warnings, and the errors of writing their files.</param>
sealed class BuildEffects(ICollection<Problem> problems)
{
    readonly List<CollectedValue> collectedValues = [];
    readonly OrderedDictionary<string, RequestedFile> requestedFiles = [];

    /// <summary>The topics and values, in the order of file path and position.</summary>
    public NamedValue[] Collected =>
        collectedValues
            .OrderBy(value => value.Position.File.Replace('\\', '/'), StringComparer.Ordinal)
            .ThenBy(value => value.Position.Line)
            .ThenBy(value => value.Position.Column)
            .Select(value => new NamedValue(value.Topic, value.Text))
            .ToArray();

    /// <summary>Reports a site's warnings, and keeps its collected values and its files for later.</summary>
    public void Take(Site site, Evaluation evaluation)
    {
        ReportAtNodes(site, evaluation);
        foreach (var effect in evaluation.Outcome.Effects)
        {
            switch (effect.Kind)
            {
                case BuildEffectKind.Warn:
                    problems.Add(site.Problem(DiagnosticCodes.Warned, effect.Text, isWarning: true));
                    break;
                case BuildEffectKind.Collect:
                    collectedValues.Add(new(site.Position, Topic: effect.Name, effect.Text));
                    break;
                case BuildEffectKind.WriteFile:
                    requestedFiles[effect.Name] = new(site, effect.Text);
                    break;
            }
        }
    }

    /// <returns>The files, as inputs: when one changes or goes, it must be written again.</returns>
    public List<MacroInput> WriteFiles()
    {
        foreach (var (path, file) in requestedFiles)
        {
            WriteOrReport(path, file);
        }

        return
        [
            .. requestedFiles.Keys.Select(path => new MacroInput(InputKind.File, path, InputProbe.ContentState(path))),
        ];
    }

    // A node from a reference has no place in the project, so its problem stands at the site.
    void ReportAtNodes(Site site, Evaluation evaluation)
    {
        foreach (var write in evaluation.Outcome.Model.Writes)
        {
            if (!write.IsCode)
            {
                var isWarning = write.Action == ModelAction.Warn;
                var code = isWarning ? DiagnosticCodes.Warned : DiagnosticCodes.AssertFailed;
                var location = evaluation.ModelNodes[write.Node].Location ?? site.Location;
                problems.Add(ProblemFactory.At(location, code, write.Text, isWarning));
            }
        }
    }

    void WriteOrReport(string path, RequestedFile file)
    {
        try
        {
            Disk.Write(RealPath.Of(path), Encoding.UTF8.GetBytes(file.Text));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var message =
                $"'{path}' cannot be written: {error.Message} "
                + "Check that it is no folder, and that the build may change it.";
            problems.Add(file.Site.Problem(DiagnosticCodes.BadInput, message));
        }
    }

    sealed record CollectedValue(SourcePosition Position, string Topic, string Text);

    sealed record RequestedFile(Site Site, string Text);
}
