using Comptime.Engine.Text;

namespace Comptime.Engine.Literals;

/// <summary>Writes values where C# demands a constant.</summary>
static class ConstantWriter
{
    /// <param name="value">The value.</param>
    /// <param name="type">Its static type.</param>
    /// <param name="isInAttribute">Whether it is an attribute's argument, which may also be a type or an array.</param>
    /// <param name="typeNames">Writes the types.</param>
    /// <exception cref="LiteralException">The value is no constant.</exception>
    public static string Write(EncodedValue? value, ITypeSymbol type, bool isInAttribute, TypeNameWriter typeNames)
    {
        if (value is { IsScalar: true })
        {
            var scalar = value.ReadScalar();
            if (IsConstant(scalar, type))
            {
                return TypeText.Constant(scalar, type);
            }
        }

        if (isInAttribute && value is not null && Array.TrueForAll(value.Forms, IsAllowedInAttribute))
        {
            var code = ReadableCodeWriter.Write(value, typeNames);
            return $"({code.Expression})";
        }

        throw new LiteralException(
            $"C# needs a constant here, and this {type.ToDisplayString()} is none; use a static readonly field"
        );
    }

    static bool IsConstant(object? scalar, ITypeSymbol type)
    {
        var isNullReference = scalar is null && type.IsReferenceType;
        return ScalarLiteral.IsConstant(scalar) && (ConstantPosition.IsConstantType(type) || isNullReference);
    }

    static bool IsAllowedInAttribute(InstructionForm form) =>
        form.Op is ValueOpCode.Null or ValueOpCode.Scalar or ValueOpCode.Array || form.Template == "typeof({0})";
}
