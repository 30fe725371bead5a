using Comptime.Engine.Text;

namespace Comptime.Engine.Literals;

/// <summary>Writes values where C# demands a constant.</summary>
static class ConstantWriter
{
    /// <param name="value">The value.</param>
    /// <param name="type">Its static type.</param>
    /// <param name="isInAttribute">Whether types and arrays will do too.</param>
    /// <param name="typeNames">Writes the types.</param>
    /// <exception cref="LiteralException">The value is no constant.</exception>
    public static string Write(EncodedValue? value, ITypeSymbol type, bool isInAttribute, TypeNameWriter typeNames)
    {
        if (
            value is { IsScalar: true }
            && value.ReadScalar() is var scalar
            && ScalarLiteral.IsConstant(scalar)
            && (ConstantPosition.IsConstantType(type) || (scalar is null && type.IsReferenceType))
        )
        {
            return TypeText.Constant(scalar, type);
        }

        return
            isInAttribute
            && value is not null
            && Array.TrueForAll(value.Forms, form =>
                form.Op is ValueOpCode.Null or ValueOpCode.Scalar or ValueOpCode.Array || form.Template == "typeof({0})"
            )
            ? $"({new ReadableCode(typeNames).Write(value)})"
            : throw new LiteralException(
                $"C# needs a constant here, and this {type.ToDisplayString()} is none; use a static readonly field"
            );
    }
}
