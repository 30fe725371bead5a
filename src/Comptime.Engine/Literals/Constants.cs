using Comptime.Engine.Text;

namespace Comptime.Engine.Literals;

/// <summary>Writes values where C# demands a constant.</summary>
static class Constants
{
    /// <param name="value">The value.</param>
    /// <param name="type">Its static type.</param>
    /// <param name="isInAttribute">Whether types and arrays will do too.</param>
    /// <param name="spelling">Writes the types.</param>
    /// <exception cref="LiteralException">The value is no constant.</exception>
    public static string Write(Value? value, ITypeSymbol type, bool isInAttribute, Spelling spelling)
    {
        if (
            value is { IsScalar: true }
            && value.ReadScalar() is var scalar
            && ScalarLiteral.IsConstant(scalar)
            && (ConstantPosition.Admits(type) || (scalar is null && type.IsReferenceType))
        )
        {
            return TypeText.Constant(scalar, type);
        }

        return
            isInAttribute
            && value is not null
            && Array.TrueForAll(value.Forms, form => form.Op is Op.Null or Op.Scalar or Op.Array || form.Template == "typeof({0})")
            ? $"({new ReadableCode(spelling).Write(value)})"
            : throw new LiteralException($"C# needs a constant here, and this {type.ToDisplayString()} is none; use a static readonly field");
    }
}
