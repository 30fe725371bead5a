using Comptime.Engine.Describe;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Literals;
using Comptime.Engine.Load;
using Comptime.Engine.Rounds;

namespace Comptime.Engine.Output;

/// <summary>Describes a build's calls and files for its <see cref="BuildReport"/>.</summary>
static class ReportEntries
{
    const int MaxShownBytes = 2048;
    const int MaxShownLength = 200;

    public static BuildReport.Call[] ForCalls(ExpansionResult result) =>
        result
            .Sites.Select(site => DescribeCall(site, result.Project))
            .OrderBy(call => call.Path, StringComparer.Ordinal)
            .ThenBy(call => call.Line)
            .ThenBy(call => call.Column)
            .ToArray();

    public static BuildReport.File[] ForFiles(WorkingCompilation project)
    {
        var entries = new List<BuildReport.File>();
        foreach (var (file, tree) in project.Files)
        {
            var isAdded = file.Origin is FileOrigin.Macro or FileOrigin.Literals;
            if (isAdded || tree != file.Original)
            {
                var isUsersCode = file.Origin is FileOrigin.User or FileOrigin.Razor;
                var before = isUsersCode ? file.Original.ToString() : "";
                entries.Add(new(tree.FilePath, before, After: tree.ToString()));
            }
        }

        return [.. entries];
    }

    static BuildReport.Call DescribeCall(SiteResult result, WorkingCompilation project)
    {
        var (site, evaluation) = result;
        var position = site.Position;
        return new(
            position.File,
            position.Line,
            position.Column,
            Code: ShortenToOneLine(site.Description),
            Value: DescribeValue(evaluation, project),
            Inputs: [.. DescribeInputs(evaluation).Distinct()],
            IsCached: evaluation.RunReason is null,
            Reason: DescribeReason(evaluation),
            Milliseconds: (long)evaluation.Time.TotalMilliseconds,
            Cause: CacheAdvice.CauseOf(evaluation),
            Advice: CacheAdvice.For(evaluation.Outcome)
        );
    }

    static IEnumerable<string> DescribeInputs(Evaluation evaluation)
    {
        var nodes = evaluation.Outcome.Model.Reads.Select(read => evaluation.ModelNodes[read.Node]);
        var types = nodes
            .OfType<DeclarationNode>()
            .Select(node => SymbolFacts.SelfOrContainingType(node.Symbol))
            .OfType<INamedTypeSymbol>()
            .Select(type => $"declarations in {type.OriginalDefinition}");
        return evaluation.Outcome.Inputs.Select(input => input.ToString()).Concat(types);
    }

    static string DescribeWrites(Evaluation evaluation)
    {
        var calls = evaluation.WrittenCode.Select(write => $"{write.Action} on {write.Declaration.Name}").ToList();
        return calls.Count > 0 ? ShortenToOneLine(string.Join(", ", calls.Distinct())) : "(nothing)";
    }

    static string DescribeReason(Evaluation evaluation)
    {
        if (evaluation.RunReason is null)
        {
            return "its code and inputs are unchanged";
        }

        if (evaluation.Outcome.UntrackedCause.Length > 0)
        {
            return $"it uses {evaluation.Outcome.UntrackedCause}, which is not tracked";
        }

        return evaluation.RunReason;
    }

    static string DescribeValue(Evaluation evaluation, WorkingCompilation project)
    {
        if (!evaluation.Succeeded)
        {
            return "(failed)";
        }

        if (evaluation.Outcome.Value is not { } value)
        {
            return DescribeWrites(evaluation);
        }

        if (value.Program.Length > MaxShownBytes)
        {
            return $"({value.Program.Length} bytes of data)";
        }

        try
        {
            return ShortenToOneLine(WriteAsCode(value, project).Replace("global::", ""));
        }
        catch (LiteralException)
        {
            return "(cannot be written)";
        }
    }

    // This code is only shown, so the support members that it uses must not join the program.
    static string WriteAsCode(EncodedValue value, WorkingCompilation project)
    {
        var typeNames = new TypeNameWriter(project.Compilation, new SupportMembers(className: ""));
        var code = ReadableCodeWriter.Write(value, typeNames);
        return string.Join(' ', [.. code.Statements, code.Expression]);
    }

    static string ShortenToOneLine(string text)
    {
        var line = text.ReplaceLineEndings(" ");
        return line.Length > MaxShownLength ? line[..MaxShownLength] + "…" : line;
    }
}
