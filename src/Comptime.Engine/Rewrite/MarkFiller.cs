using System.Text.RegularExpressions;
using Comptime.Engine.Discover;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Literals;
using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite;

/// <summary>Replaces the marks that <c>Unique</c> and <c>Literal</c> leave in the code that a macro writes.</summary>
sealed partial class MarkFiller(WorkingCompilation project, LiteralFile literals, AppendedDeclarations appended)
{
    const int SuffixLength = 12;

    /// <summary>An ending for a site's unique names that no other site has, and that no build changes.</summary>
    /// <param name="site">The site.</param>
    /// <param name="identity">What tells it from the others.</param>
    public string StableSuffix(Site site, string identity)
    {
        // The name of a file-local type holds its path, and only a relative one is the same in every checkout.
        var path = site.Node.SyntaxTree.FilePath;
        if (identity.Contains(path, StringComparison.Ordinal))
        {
            identity = identity.Replace(path, Path.GetRelativePath(literals.Path, path).Replace('\\', '/'));
        }

        return "_" + ContentHash.Of(identity)[..SuffixLength];
    }

    /// <param name="code">The code.</param>
    /// <param name="result">The run that wrote it.</param>
    /// <param name="uniqueSuffix">Ends each unique name.</param>
    /// <exception cref="LiteralException">One of its literals cannot be written.</exception>
    public string FillIn(string code, SiteResult result, string uniqueSuffix)
    {
        code = code.Replace(ExpanderCall.UniqueMark, uniqueSuffix);
        var values = result.Evaluation.Outcome.Literals;
        if (values.Length == 0)
        {
            return code;
        }

        return LiteralMark().Replace(code, ExpressionAt);

        string ExpressionAt(Match mark)
        {
            if (!int.TryParse(mark.Groups[1].ValueSpan, out var index) || index >= values.Length)
            {
                return mark.Value;
            }

            // Calls with one key may have read different syntax.
            var key = $"{result.Evaluation.Key}{result.Evaluation.Outcome.Model.State} {index}";
            if (EnumConstant(values[index]) is { } constant)
            {
                return constant;
            }

            var expression = literals.ExpressionFor(key, values[index], type: null, result.Site, appended);
            literals.ValuesInWrittenCode[expression] = values[index];
            return expression;
        }
    }

    /// <summary>An enum's value as a constant, which can also be a pattern or a default. Otherwise null.</summary>
    string? EnumConstant(EncodedValue value)
    {
        // A literal ends in a cast to its type.
        var type = InstructionReader.Of(value).Last().Form.Type;
        var typeNames = new TypeNameWriter(project.Compilation, literals.Support);
        var isNamed = type.Rank == 0 && !type.IsAnonymous && !TypeNameWriter.IsAsyncSequence(type);
        if (!isNamed || typeNames.Resolve(type).TypeKind != TypeKind.Enum)
        {
            return null;
        }

        return $"({ReadableCodeWriter.Write(value, typeNames).Expression})";
    }

    [GeneratedRegex("__literal([0-9]+)__")]
    private static partial Regex LiteralMark();
}
