using Comptime.Engine.Text;
using Microsoft.CodeAnalysis.Operations;

namespace Comptime.Engine.Rewrite;

/// <summary>Keeps the text that a string handler takes from a hole through <c>[CallerArgumentExpression]</c>.</summary>
/// <remarks>
/// A hole has no argument list. So its value is wrapped in a struct of its own, and the handler gets an overload for
/// that struct, which makes the old call with the old text.
/// </remarks>
static class InterpolationOverloads
{
    public static void Pin(InterpolationSyntax hole, SemanticModel model, SourceEdits edits, AppendedDeclarations added)
    {
        if (AppendCallOf(hole, model) is not { } call || !ImplicitArgumentTexts.CanAddOverload(call, model))
        {
            return;
        }

        if (!call.Arguments.Any(CallerInfo.IsFilledWithText))
        {
            return;
        }

        var handler = call.TargetMethod.ContainingType;
        var wrapper = "__Hole" + ContentHash.Of($"{hole.SyntaxTree.FilePath} {hole.SpanStart} {hole}");
        edits.Insert(hole.SyntaxTree, hole.Expression.SpanStart, $"(new {TypeText.Of(handler)}.{wrapper}(");
        edits.Insert(hole.SyntaxTree, hole.Expression.Span.End, "))");

        var host = (TypeDeclarationSyntax)SymbolFacts.Declarations(handler).First();
        var part = added.Around(host, Members(call, wrapper));
        added.Add(host, $"#pragma warning disable\n#nullable disable\n#line hidden\n{part}", keepsUsing: _ => false);
    }

    static IInvocationOperation? AppendCallOf(InterpolationSyntax hole, SemanticModel model)
    {
        var operation = hole
            .Expression.DescendantNodesAndSelf()
            .Select(node => model.GetOperation(node))
            .FirstOrDefault(found => found is not null);
        while (operation is not (null or IInterpolatedStringContentOperation))
        {
            operation = operation.Parent;
        }

        return (operation as IInterpolatedStringAppendOperation)?.AppendCall as IInvocationOperation;
    }

    static string Members(IInvocationOperation call, string wrapper)
    {
        var method = call.TargetMethod;
        var valueType = TypeText.Of(method.Parameters[0].Type);
        var typeArguments = "";
        if (method.IsGenericMethod)
        {
            typeArguments = $"<{string.Join(", ", method.TypeArguments.Select(type => TypeText.Of(type)))}>";
        }

        // All but the value are constants: the alignment, the format and what the compiler fills in.
        var constants = call
            .Arguments.Where(argument => argument.Parameter!.Ordinal > 0)
            .Select(argument => $", @{argument.Parameter!.Name}: {CallerInfo.CodeOf(argument)}");

        // Without optional parameters, the overload is better than a generic one.
        var written = call
            .Arguments.Where(argument => argument is { ArgumentKind: ArgumentKind.Explicit, Parameter.Ordinal: > 0 })
            .Select(argument => $", {TypeText.Of(argument.Parameter!.Type)} @{argument.Parameter.Name}");
        return $$"""
            internal struct {{wrapper}}
            {
                internal {{valueType}} Value;
                internal {{wrapper}}({{valueType}} value) { Value = value; }
            }
            internal {{TypeText.Of(method.ReturnType)}} AppendFormatted({{wrapper}} hole{{string.Concat(written)}}) =>
                AppendFormatted{{typeArguments}}(hole.Value{{string.Concat(constants)}});
            """;
    }
}
