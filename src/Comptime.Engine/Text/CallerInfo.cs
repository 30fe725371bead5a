using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Operations;

namespace Comptime.Engine.Text;

/// <summary>
/// Spells out the arguments that the compiler takes from the source text, before that text changes or moves.
/// </summary>
static class CallerInfo
{
    public const string MemberName = "CallerMemberNameAttribute";
    public const string ArgumentExpression = "CallerArgumentExpressionAttribute";

    /// <summary>Adds the arguments that the compiler would fill in for parameters with some attribute.</summary>
    /// <remarks>It does nothing for a node that takes no arguments.</remarks>
    public static void Pin(SyntaxNode caller, string attribute, SemanticModel model, SourceEdits edits)
    {
        var list = caller.ChildNodes().OfType<BaseArgumentListSyntax>().FirstOrDefault();
        if (list is null && caller is not ObjectCreationExpressionSyntax)
        {
            return;
        }

        var added = string.Join(", ", FilledInArguments(model.GetOperation(caller), attribute));
        if (added.Length == 0)
        {
            return;
        }

        if (list is not null)
        {
            var separator = list.Arguments.Count > 0 ? ", " : "";
            edits.Insert(caller.SyntaxTree, list.GetLastToken().SpanStart, separator + added);
        }
        else if (caller is ObjectCreationExpressionSyntax creation)
        {
            // 'new Logger { Level = 1 }' has no list yet.
            edits.Insert(caller.SyntaxTree, creation.Type.Span.End, $"({added})");
        }
    }

    /// <summary>The code of each such argument, with its parameter's name.</summary>
    static IEnumerable<string> FilledInArguments(IOperation? call, string attribute)
    {
        foreach (var argument in ArgumentsOf(call))
        {
            if (argument.ArgumentKind != ArgumentKind.DefaultValue || !HasAttribute(argument.Parameter!, attribute))
            {
                continue;
            }

            // For a parameter of another type, such as object, the string is inside a conversion.
            var constants = argument.Value.DescendantsAndSelf().Select(operation => operation.ConstantValue.Value);
            if (constants.FirstOrDefault(constant => constant is string) is { } text)
            {
                yield return $"@{argument.Parameter!.Name}: {ScalarLiteral.Of(text)}";
            }
        }
    }

    static ImmutableArray<IArgumentOperation> ArgumentsOf(IOperation? operation) =>
        operation switch
        {
            IInvocationOperation call => call.Arguments,
            IObjectCreationOperation creation => creation.Arguments,
            IPropertyReferenceOperation indexer => indexer.Arguments,
            _ => [],
        };

    static bool HasAttribute(IParameterSymbol parameter, string name) =>
        parameter.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == name);
}
