using System.Collections.Immutable;
using Comptime.Engine.Text;
using Microsoft.CodeAnalysis.Operations;

namespace Comptime.Engine.Slice;

/// <summary>One argument of a call that has an expander.</summary>
/// <param name="Description">Its name and its code, which the sandbox gets as data.</param>
/// <param name="Type">The type that the expander sees.</param>
/// <param name="ValueCode">Code for its value if it is a constant, and otherwise <c>null</c> as code.</param>
sealed record ExpansionArgument(ExpanderArgument Description, ITypeSymbol? Type, string ValueCode)
{
    /// <summary>The arguments in parameter order, with one for each element of a <c>params</c> list.</summary>
    public static List<ExpansionArgument> AllOf(IInvocationOperation call)
    {
        var arguments = new List<ExpansionArgument>();
        if (call.Instance is { } receiver)
        {
            arguments.Add(Of(call.TargetMethod.ContainingType.ExtensionParameter!, receiver, isOmitted: false));
        }

        foreach (var argument in call.Arguments.OrderBy(argument => argument.Parameter!.Ordinal))
        {
            var isOmitted = argument.ArgumentKind == ArgumentKind.DefaultValue;
            arguments.AddRange(ValuesOf(argument).Select(value => Of(argument.Parameter!, value, isOmitted)));
        }

        return arguments;
    }

    static ImmutableArray<IOperation> ValuesOf(IArgumentOperation argument) =>
        (argument.ArgumentKind, WithoutImplicitConversions(argument.Value)) switch
        {
            (ArgumentKind.ParamArray, IArrayCreationOperation array) => array.Initializer!.ElementValues,
            (ArgumentKind.ParamCollection, ICollectionExpressionOperation collection) => collection.Elements,
            _ => [argument.Value],
        };

    static ExpansionArgument Of(IParameterSymbol parameter, IOperation converted, bool isOmitted)
    {
        var written = WithoutImplicitConversions(converted);
        var keepsOwnType = written.Type is not null && !ChangesValue(converted);
        var seen = keepsOwnType ? written : converted;

        var constant = seen.ConstantValue.HasValue ? seen : written;
        var literal = LiteralOf(constant, constant.Type ?? seen.Type);

        var source = WithParentheses(written.Syntax);
        var text = isOmitted ? TextOfDefault(constant, literal) : source.ToString();

        // The expander may put the code anywhere: beside any operator, and where nothing gives it a type.
        var code = text;
        if (isOmitted || !IsSafeAsOperand(source))
        {
            code = $"({code})";
        }

        var takesTypeFromParameter = !keepsOwnType || text == "default" || IsTargetTyped(source);
        if (takesTypeFromParameter && seen.Type is { } type && TypeText.HasName(type))
        {
            code = $"(({TypeText.Of(type)}){code})";
        }

        var description = new ExpanderArgument(parameter.Name, text, code, IsConstant: literal is not null);
        return new(description, seen.Type, literal ?? "null");
    }

    // Boxing or a reference conversion changes nothing that an expander could see. With any other conversion, the
    // argument has its parameter's type: 1 becomes 1.0.
    static bool ChangesValue(IOperation value) =>
        value is IConversionOperation { IsImplicit: true } conversion
        && conversion.GetConversion() is { IsBoxing: false, IsReference: false, IsIdentity: false };

    static string? LiteralOf(IOperation value, ITypeSymbol? type)
    {
        if (!value.ConstantValue.HasValue || type is null)
        {
            return null;
        }

        return TypeText.Constant(value.ConstantValue.Value, type);
    }

    /// <summary>The text of an argument that the call leaves out.</summary>
    static string TextOfDefault(IOperation value, string? literal)
    {
        if (value.ConstantValue is { HasValue: true, Value: null })
        {
            return "null";
        }

        return literal ?? "default";
    }

    static bool IsSafeAsOperand(SyntaxNode source) =>
        source
            is SimpleNameSyntax
                or MemberAccessExpressionSyntax
                or ParenthesizedExpressionSyntax
                or DeclarationExpressionSyntax
                or LiteralExpressionSyntax;

    static bool IsTargetTyped(SyntaxNode source) =>
        source
            is ImplicitObjectCreationExpressionSyntax
                or CollectionExpressionSyntax
                or AnonymousFunctionExpressionSyntax;

    static SyntaxNode WithParentheses(SyntaxNode source) =>
        source.Parent is ParenthesizedExpressionSyntax outer ? WithParentheses(outer) : source;

    static IOperation WithoutImplicitConversions(IOperation value)
    {
        while (value is IConversionOperation { IsImplicit: true } conversion)
        {
            value = conversion.Operand;
        }

        return value;
    }
}
