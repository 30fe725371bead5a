using Microsoft.CodeAnalysis.Operations;

namespace Comptime.Engine.Text;

/// <summary>Spells out the arguments that the compiler takes from the source text, before that text changes or moves.</summary>
static class CallerInfo
{
    public const string MemberName = "CallerMemberNameAttribute";
    public const string ArgumentExpression = "CallerArgumentExpressionAttribute";

    /// <summary>Does nothing for a node that takes no arguments.</summary>
    public static void Pin(SyntaxNode caller, string attribute, SemanticModel model, SourceEdits edits)
    {
        var list = caller.ChildNodes().OfType<BaseArgumentListSyntax>().FirstOrDefault();
        var arguments = (
            list is not null || caller is ObjectCreationExpressionSyntax ? model.GetOperation(caller) : null
        ) switch
        {
            IInvocationOperation call => call.Arguments,
            IObjectCreationOperation creation => creation.Arguments,
            IPropertyReferenceOperation indexer => indexer.Arguments,
            _ => [],
        };
        var pinned = arguments
            .Where(argument =>
                argument.ArgumentKind == ArgumentKind.DefaultValue
                && argument.Parameter!.GetAttributes().Any(found => found.AttributeClass?.Name == attribute)
            )
            .SelectMany(
                argument =>
                    argument.Value.DescendantsAndSelf().Where(value => value.ConstantValue.Value is string).Take(1),
                (argument, value) => $"@{argument.Parameter!.Name}: {ScalarLiteral.Of(value.ConstantValue.Value)}"
            )
            .ToList();
        if (pinned.Count > 0 && list is null)
        {
            edits.Insert(
                caller.SyntaxTree,
                ((ObjectCreationExpressionSyntax)caller).Type.Span.End,
                $"({string.Join(", ", pinned)})"
            );
        }
        else if (pinned.Count > 0 && list is not null)
        {
            edits.Insert(
                list.SyntaxTree,
                list.GetLastToken().SpanStart,
                (list.Arguments.Count > 0 ? ", " : "") + string.Join(", ", pinned)
            );
        }
    }
}
