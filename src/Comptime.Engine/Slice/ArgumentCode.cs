using Comptime.Engine.Text;
using Microsoft.CodeAnalysis.Operations;

namespace Comptime.Engine.Slice;

/// <summary>
/// Writes one argument so that it has its parameter's type and its own meaning wherever an expander puts it: beside any
/// operator, and where nothing gives it a type.
/// </summary>
/// <param name="parameter">The parameter that takes it.</param>
/// <param name="type">The parameter's type, or the type of the elements of a <c>params</c> list.</param>
/// <param name="call">The place of the call.</param>
sealed class ArgumentCode(IParameterSymbol parameter, ITypeSymbol type, CallSurroundings call)
{
    /// <summary>The code of an argument that the call leaves out.</summary>
    /// <param name="value">What the compiler has filled in, without its conversions.</param>
    /// <param name="literal">The code of that, if it is a constant.</param>
    public string OfDefault(IOperation value, string? literal)
    {
        // An [Optional] object without a default gets Type.Missing.
        if (value is IFieldReferenceOperation { Field: var field })
        {
            return $"({TypeText.Of(field.ContainingType)}.{field.Name})";
        }

        if (value.ConstantValue.Value is not null && literal is not null)
        {
            var hasType = CallSurroundings.IsSameType(value.Type, type) && !type.IsNativeIntegerType;
            return hasType ? $"({literal})" : Cast(literal, mayBeNull: false);
        }

        if (!TypeText.HasName(type))
        {
            return "(default)";
        }

        // A default such as 'string name = null!' gives the call no warning.
        var forgivesNull = call.WarnsOfNull && !type.IsValueType && !AllowsNull();
        return $"(default({call.NameOf(type)}){(forgivesNull ? "!" : "")})";
    }

    /// <summary>The code of an argument that the call gives.</summary>
    /// <param name="source">The argument as it was typed.</param>
    /// <param name="mark">A comment to put after it, or nothing.</param>
    /// <param name="converted">Its value, with the conversion to the parameter's type.</param>
    public string Of(ExpressionSyntax source, string mark, IOperation converted)
    {
        if (source is DeclarationExpressionSyntax || converted is IDiscardOperation)
        {
            return Declaration(source);
        }

        var operand = mark.Length == 0 && IsSafeAsOperand(source) ? source.ToString() : $"({source}{mark})";
        if (IsPassedAsVariable(source) || !TypeText.HasName(type) || NeedsItsCall(converted))
        {
            return operand;
        }

        var own = call.Model.GetTypeInfo(source);
        var mayBeNull = MayBeNull(source, own, converted);
        var hasType = CallSurroundings.IsSameType(own.Type, type) && !CanTakeTypeFromTarget(Core(source));
        var warnsOfNull = call.WarnsOfNull && mayBeNull && RefusesNull();
        var canCall = CallSurroundings.CanBeTypeArgument(type) && !call.IsInExpressionTree;
        if (canCall && (warnsOfNull || (!hasType && CastWouldDiffer(source, converted))))
        {
            var target = warnsOfNull ? WithNullability(type, mayBeNull: false) : WithNullability(type, mayBeNull);
            return $"({CallArguments.ConversionMark}<{call.NameOf(target)}>({source}{mark}))";
        }

        return hasType ? operand : Cast(AsOperatorTakesIt(operand, converted), mayBeNull);
    }

    // 'out var count' and 'out _' would take the type of whichever method the expander hands them to.
    string Declaration(ExpressionSyntax source)
    {
        if (source is DeclarationExpressionSyntax { Type.IsVar: false } || !TypeText.HasName(type))
        {
            return source.ToString();
        }

        var variable = (source as DeclarationExpressionSyntax)?.Designation.ToString() ?? "_";
        return $"{call.NameOf(WithNullability(type, mayBeNull: true))} {variable}";
    }

    string Cast(string operand, bool mayBeNull) => $"(({call.NameOf(WithNullability(type, mayBeNull))}){operand})";

    // A cast also looks at explicit operators, and would prefer one that takes the argument as it is.
    string AsOperatorTakesIt(string operand, IOperation converted)
    {
        if (converted is IConversionOperation { IsImplicit: true, OperatorMethod: not null, Operand: var input })
        {
            if (input is IConversionOperation { IsImplicit: true, Type: { } inputType })
            {
                return $"({call.NameOf(inputType)}){operand}";
            }
        }

        return operand;
    }

    /// <summary>Whether a cast could pick another operator than the call did, or get other warnings.</summary>
    bool CastWouldDiffer(ExpressionSyntax source, IOperation converted)
    {
        var core = Core(source);
        if (converted is IConversionOperation { IsImplicit: true, OperatorMethod: not null })
        {
            return true;
        }

        if (core is AnonymousFunctionExpressionSyntax or CollectionExpressionSyntax || converted.ConstantValue.HasValue)
        {
            return false;
        }

        var parts = SymbolFacts.SelfAndComponentTypes(type).ToList();
        return converted is IDelegateCreationOperation
            || parts.Exists(part => part.IsTupleType)
            || (call.WarnsOfNull && parts.Skip(1).Any(part => !part.IsValueType));
    }

    static bool MayBeNull(ExpressionSyntax source, TypeInfo own, IOperation converted)
    {
        if (CallArguments.WithoutParentheses(source).IsKind(SyntaxKind.SuppressNullableWarningExpression))
        {
            return false;
        }

        if (converted is IConversionOperation { IsImplicit: true, OperatorMethod: { } conversion })
        {
            return conversion.ReturnNullableAnnotation == NullableAnnotation.Annotated
                || own.ConvertedNullability.FlowState == NullableFlowState.MaybeNull;
        }

        return converted.ConstantValue is { HasValue: true, Value: null }
            || own.Nullability.FlowState == NullableFlowState.MaybeNull;
    }

    bool RefusesNull()
    {
        var isPlain = type.NullableAnnotation == NullableAnnotation.NotAnnotated && !AllowsNull();
        return !type.IsValueType && (isPlain || HasAttribute("DisallowNull"));
    }

    bool AllowsNull() => type.NullableAnnotation == NullableAnnotation.Annotated || HasAttribute("AllowNull");

    bool HasAttribute(string name) =>
        parameter.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == name + nameof(Attribute));

    bool IsPassedAsVariable(ExpressionSyntax source) =>
        parameter.RefKind is RefKind.Ref or RefKind.Out
        || source.Parent is ArgumentSyntax { RefKindKeyword.RawKind: not (int)SyntaxKind.None };

    // Such a string handler is made from other arguments too, so only a call like this one can make it.
    bool NeedsItsCall(IOperation converted) =>
        converted is IInterpolatedStringHandlerCreationOperation && HasAttribute("InterpolatedStringHandlerArgument");

    static ITypeSymbol WithNullability(ITypeSymbol type, bool mayBeNull)
    {
        if (!type.IsReferenceType)
        {
            return type;
        }

        return type.WithNullableAnnotation(mayBeNull ? NullableAnnotation.Annotated : NullableAnnotation.NotAnnotated);
    }

    // In a hole of an interpolated string, the colon of 'global::' would start a format.
    static bool IsSafeAsOperand(ExpressionSyntax source) =>
        source is SimpleNameSyntax or LiteralExpressionSyntax
        || (source is MemberAccessExpressionSyntax && !source.ToString().Contains("::"));

    // These may have the parameter's type at the call, and yet get another in the expansion.
    static bool CanTakeTypeFromTarget(ExpressionSyntax core) =>
        core.IsKind(SyntaxKind.DefaultLiteralExpression)
        || IsInterpolated(core)
        || core
            is ImplicitObjectCreationExpressionSyntax
                or CollectionExpressionSyntax
                or AnonymousFunctionExpressionSyntax
                or TupleExpressionSyntax
                or ConditionalExpressionSyntax
                or SwitchExpressionSyntax;

    // A method that has an overload for a string handler would take it, also for a sum of such strings.
    static bool IsInterpolated(ExpressionSyntax core) =>
        core is InterpolatedStringExpressionSyntax
        || (
            core is BinaryExpressionSyntax sum
            && sum.IsKind(SyntaxKind.AddExpression)
            && IsInterpolated(Core(sum.Right))
        );

    /// <summary>An expression without what passes a target type through: parentheses, checked and '!'.</summary>
    static ExpressionSyntax Core(ExpressionSyntax source) =>
        source switch
        {
            ParenthesizedExpressionSyntax outer => Core(outer.Expression),
            CheckedExpressionSyntax outer => Core(outer.Expression),
            PostfixUnaryExpressionSyntax outer when outer.OperatorToken.Text == "!" => Core(outer.Operand),
            _ => source,
        };
}
