using Comptime.Engine.Rewrite.Attach;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite.Bodies;

/// <summary>Finds out which layer is to blame for each error in a body that macros have set.</summary>
/// <param name="layers">All layers, by their numbers.</param>
/// <param name="unwritten">What should have been written and was not.</param>
sealed class BodyErrors(IReadOnlyList<BodyLayer> layers, UnwrittenCode unwritten)
{
    const int MaxErrorsPerUse = 3;

    // What a lambda cannot capture: a ref parameter, a struct's 'this', a ref struct.
    static readonly string[] CaptureErrors = ["CS1628", "CS1673", "CS8175", "CS9108"];

    readonly Dictionary<int, List<Diagnostic>> errorsBeforeLayer = [];

    public List<Problem> Find(FileBinder binder)
    {
        var paths = layers.Select(layer => layer.Body.Tree.FilePath).Distinct().Order(StringComparer.Ordinal);
        var errors = binder.ErrorsIn(paths);
        return
        [
            .. errors
                .Select(Blame)
                .OfType<Problem>()
                .Distinct()
                .GroupBy(problem => (problem.File, problem.Line, problem.Column))
                .SelectMany(atAttribute => atAttribute.Take(MaxErrorsPerUse)),
        ];
    }

    /// <returns>Null for an error of the user's own, which the compiler will report.</returns>
    Problem? Blame(Diagnostic error)
    {
        var node = error.Location.SourceTree!.GetRoot().FindToken(error.Location.SourceSpan.Start).Parent!;
        var marks = node.AncestorsAndSelf()
            .Select(LayerMark.Of)
            .OfType<LayerMark>()
            .Where(mark => mark.Layer >= 0 && mark.Layer < layers.Count)
            .DistinctBy(mark => mark.Layer)
            .ToList();
        if (marks.Count == 0 || WasThereBefore(error, marks[0]))
        {
            return null;
        }

        // From the inside out, the culprit is the last layer that got a body without the error.
        var culprit = marks.TakeWhile(mark => !WasThereBefore(error, mark)).Last();
        var layer = layers[culprit.Layer];
        if (unwritten.MayExplain(error, layer.Write))
        {
            return null;
        }

        var text = node.SyntaxTree.GetText();
        var line = text.Lines.GetLineFromPosition(error.Location.SourceSpan.Start).ToString();
        if (culprit.IsOriginal)
        {
            return layer.Write.Refusal(
                $"{ProblemFactory.Quote(line)} cannot stand where the macro puts the original body. "
                    + $"{ProblemFactory.ReasonOf(error)} Move Body or Result, or use the other of the two."
            );
        }

        var call = node.FirstAncestorOrSelf<InvocationExpressionSyntax>()?.ToString() ?? "";
        if (CaptureErrors.Contains(error.Id) && call.StartsWith(OriginalFunction.NamePrefix, StringComparison.Ordinal))
        {
            return layer.Write.Refusal(
                $"{ProblemFactory.ReasonOf(error)} Use Result outside the lambda or local function."
            );
        }

        // An error such as a missing return stands in the header, or at the last brace.
        var isInCode = node.AncestorsAndSelf().Any(around => around.Parent is BlockSyntax block && IsOf(block, layer));
        return layer.Invalid(isInCode ? line : layer.Write.Code, error);
    }

    static bool IsOf(BlockSyntax block, BodyLayer layer) => LayerMark.Of(block)?.Layer == layer.Number;

    bool WasThereBefore(Diagnostic error, LayerMark mark)
    {
        if (!errorsBeforeLayer.TryGetValue(mark.Layer, out var before))
        {
            var body = layers[mark.Layer].Body;
            before = [.. ProblemFactory.ErrorsIn(body.Model, body.Member.Span)];
            errorsBeforeLayer[mark.Layer] = before;
        }

        // A line that lacked a written name then may have another error now.
        return before.Exists(earlier =>
            ProblemFactory.ReasonOf(earlier) == ProblemFactory.ReasonOf(error)
            || (mark.IsOriginal && LineOf(earlier) == LineOf(error))
        );
    }

    static int LineOf(Diagnostic error) => error.Location.GetMappedLineSpan().StartLinePosition.Line;
}
