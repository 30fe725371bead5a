using Microsoft.CodeAnalysis.Operations;

namespace Comptime.Engine.Text;

/// <summary>Spells out the arguments that the compiler takes from the source text, before that text changes or moves.</summary>
static class CallerInfo
{
    public const string MemberName = "CallerMemberNameAttribute";
    public const string ArgumentExpression = "CallerArgumentExpressionAttribute";

    public static void Pin(BaseArgumentListSyntax list, string attribute, SemanticModel model, Edits edits)
    {
        var arguments = model.GetOperation(list.Parent!) switch
        {
            IInvocationOperation call => call.Arguments,
            IObjectCreationOperation creation => creation.Arguments,
            IPropertyReferenceOperation indexer => indexer.Arguments,
            _ => [],
        };
        var pinned = arguments
            .Where(argument => argument.ArgumentKind == ArgumentKind.DefaultValue && argument.Parameter!.GetAttributes().Any(found => found.AttributeClass?.Name == attribute))
            .SelectMany(argument => argument.Value.DescendantsAndSelf().Where(value => value.ConstantValue.Value is string).Take(1),
                (argument, value) => $"@{argument.Parameter!.Name}: {ScalarLiteral.Of(value.ConstantValue.Value)}")
            .ToList();
        if (pinned.Count > 0)
        {
            edits.Insert(list.SyntaxTree, list.GetLastToken().SpanStart, (list.Arguments.Count > 0 ? ", " : "") + string.Join(", ", pinned));
        }
    }
}
