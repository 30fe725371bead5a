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
    /// <summary>The argument as it was typed, or null if the call leaves it out.</summary>
    public ExpressionSyntax? Source { get; init; }

    /// <summary>The arguments in parameter order, with one for each element of a <c>params</c> list.</summary>
    public static List<ExpansionArgument> AllOf(IInvocationOperation call)
    {
        var surroundings = new CallSurroundings(call.Syntax, call.SemanticModel!);
        var typed = new CallArguments(call.Syntax, surroundings.Model);
        var arguments = new List<ExpansionArgument>();

        void Add(IParameterSymbol parameter, ITypeSymbol type, IOperation value, ExpressionSyntax? source)
        {
            var mark = source is null ? "" : typed.MarkAfter(source);
            arguments.Add(Of(parameter, value, source, mark, new ArgumentCode(parameter, type, surroundings)));
        }

        if (call.Instance is { } receiver)
        {
            var parameter = call.TargetMethod.ContainingType.ExtensionParameter!;
            Add(parameter, parameter.Type, receiver, typed.SourceOf(receiver));
        }

        foreach (var argument in call.Arguments.OrderBy(argument => argument.Parameter!.Ordinal))
        {
            var isOmitted = argument.ArgumentKind == ArgumentKind.DefaultValue;
            foreach (var value in ValuesOf(argument))
            {
                Add(
                    argument.Parameter!,
                    TargetTypeOf(argument, value),
                    value,
                    isOmitted ? null : typed.SourceOf(value)
                );
            }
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

    /// <summary>The type of the parameter, or of its elements if the call lists them one by one.</summary>
    static ITypeSymbol TargetTypeOf(IArgumentOperation argument, IOperation value)
    {
        var type = argument.Parameter!.Type;
        if (argument.ArgumentKind is not (ArgumentKind.ParamArray or ArgumentKind.ParamCollection))
        {
            return type;
        }

        if (type is IArrayTypeSymbol array)
        {
            return array.ElementType;
        }

        if (type is INamedTypeSymbol { TypeArguments: [var element] } && IsIdentical(value, element))
        {
            return element;
        }

        return value.Type ?? value.SemanticModel!.Compilation.ObjectType;
    }

    // The collection's type argument has the nullability and the tuple names that the value may lack.
    static bool IsIdentical(IOperation value, ITypeSymbol type) =>
        value.Type is null || value.SemanticModel!.Compilation.ClassifyCommonConversion(value.Type, type).IsIdentity;

    static ExpansionArgument Of(
        IParameterSymbol parameter,
        IOperation converted,
        ExpressionSyntax? source,
        string mark,
        ArgumentCode writer
    )
    {
        var written = WithoutImplicitConversions(converted);
        var keepsOwnType = written.Type is not null && !ChangesValue(converted);
        var seen = keepsOwnType ? written : converted;

        var constant = seen.ConstantValue.HasValue ? seen : written;
        var literal = LiteralOf(constant, constant.Type ?? seen.Type);

        var text = source?.ToString() ?? TextOfDefault(constant, literal);
        var code = source is null ? writer.OfDefault(constant, literal) : writer.Of(source, mark, converted);
        var description = new ExpanderArgument(parameter.Name, text, code, IsConstant: literal is not null);
        return new(description, seen.Type, literal ?? "null") { Source = source };
    }

    // After boxing or a reference conversion, the expander is still told the argument's own type. With any other
    // conversion, it is told the parameter's: 1 becomes 1.0.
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

    static IOperation WithoutImplicitConversions(IOperation value)
    {
        while (value is IConversionOperation { IsImplicit: true } conversion)
        {
            value = conversion.Operand;
        }

        return value;
    }
}
