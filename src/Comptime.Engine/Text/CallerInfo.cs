using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Operations;

namespace Comptime.Engine.Text;

/// <summary>
/// Spells out the arguments that the compiler takes from the source text, before that text changes or moves.
/// </summary>
static class CallerInfo
{
    public const string MemberName = "CallerMemberNameAttribute";
    public const string ArgumentExpression = ImplicitArgumentTexts.Attribute;
    public const string FilePath = "CallerFilePathAttribute";
    public const string LineNumber = "CallerLineNumberAttribute";

    public static readonly string[] Attributes = [MemberName, ArgumentExpression, FilePath, LineNumber];

    /// <summary>Adds the arguments that the compiler would fill in for parameters with some attributes.</summary>
    /// <remarks>It does nothing for a node that takes no arguments.</remarks>
    public static void Pin(SyntaxNode caller, string[] attributes, SemanticModel model, SourceEdits edits)
    {
        if (caller.IsKind(SyntaxKind.CollectionInitializerExpression))
        {
            PinElements(caller, model, edits);
            return;
        }

        var list = caller.ChildNodes().OfType<BaseArgumentListSyntax>().FirstOrDefault();
        if (list is null && caller is not ObjectCreationExpressionSyntax)
        {
            return;
        }

        var added = string.Join(", ", FilledInArguments(model.GetOperation(caller), attributes));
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

    /// <summary>Turns <c>{ a }</c> into <c>{ { a, "a" } }</c>. An element cannot name its arguments.</summary>
    static void PinElements(SyntaxNode initializer, SemanticModel model, SourceEdits edits)
    {
        var elements = (model.GetOperation(initializer) as IObjectOrCollectionInitializerOperation)?.Initializers ?? [];
        foreach (var add in elements.OfType<IInvocationOperation>())
        {
            var omitted = add.Arguments.Where(argument => argument.ArgumentKind == ArgumentKind.DefaultValue).ToList();
            if (!omitted.Exists(IsFilledWithText) || !ImplicitArgumentTexts.CanSpellOut(add, model))
            {
                continue;
            }

            var element = add.Syntax;
            var added = string.Concat(omitted.Select(argument => ", " + CodeOf(argument)));
            if (element.IsKind(SyntaxKind.ComplexElementInitializerExpression))
            {
                edits.Insert(element.SyntaxTree, element.GetLastToken().SpanStart, added);
                continue;
            }

            // The brace goes with the token before, so that it comes before all that was inserted at the element.
            var before = element.GetFirstToken().GetPreviousToken();
            edits.Overwrite(element.SyntaxTree, before.Span, before.Text + "{");
            edits.Insert(element.SyntaxTree, element.Span.End, added + "}");
        }
    }

    public static bool IsFilledWithText(IArgumentOperation argument) =>
        argument.ArgumentKind == ArgumentKind.DefaultValue && HasAttribute(argument.Parameter!, ArgumentExpression);

    /// <summary>The code of an argument that is a constant or a default, with the type of its parameter.</summary>
    public static string CodeOf(IArgumentOperation argument)
    {
        var type = argument.Parameter!.Type;
        var constant = argument.Value.DescendantsAndSelf().FirstOrDefault(part => part.ConstantValue.HasValue);
        if (constant is not { ConstantValue.Value: { } value, Type: { } constantType })
        {
            return $"default({TypeText.Of(type)})";
        }

        return $"({TypeText.Of(type)}){TypeText.Constant(value, constantType)}";
    }

    /// <summary>The code of each text that the compiler fills in, with its parameter's name.</summary>
    static IEnumerable<string> FilledInArguments(IOperation? call, string[] attributes)
    {
        foreach (var argument in ArgumentsOf(call))
        {
            var isOmitted = argument.ArgumentKind == ArgumentKind.DefaultValue;
            if (!isOmitted || !attributes.Any(attribute => HasAttribute(argument.Parameter!, attribute)))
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
