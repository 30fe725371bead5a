using System.Text;
using static System.FormattableString;

namespace Comptime.Protocol.Values;

/// <summary>Writes a scalar as C# 7.3 that has exactly its type and bits, on one line, whatever the culture.</summary>
static class ScalarLiteral
{
    public static string Of(object? value) =>
        value switch
        {
            null => "null",
            bool flag => flag ? "true" : "false",
            string text => Quote(text, '"'),
            char letter => Quote(letter.ToString(), '\''),
            int number => Invariant($"{number}"),
            uint number => Invariant($"{number}U"),
            long number => Invariant($"{number}L"),
            ulong number => Invariant($"{number}UL"),
            sbyte number => Invariant($"(sbyte){number}"),
            byte number => Invariant($"(byte){number}"),
            short number => Invariant($"(short){number}"),
            ushort number => Invariant($"(ushort){number}"),
            float number when !IsConstant(number) => FromBits(number),
            double number when !IsConstant(number) => FromBits(number),
            decimal number when !IsConstant(number) => Invariant($"new decimal(0, 0, 0, true, {number.Scale})"),
            float number => float.IsFinite(number) ? Invariant($"{number:R}F") : "float." + NameOf(number),
            double number => double.IsFinite(number) ? Invariant($"{number:R}D") : "double." + NameOf(number),
            _ => Invariant($"{(decimal)value}M"),
        };

    /// <summary>
    /// Whether C# has a constant with these bits. It has none for a NaN with a payload, or a decimal's negative zero.
    /// </summary>
    public static bool IsConstant(object? value) =>
        value switch
        {
            float number => !float.IsNaN(number)
                || BitConverter.SingleToInt32Bits(number) == BitConverter.SingleToInt32Bits(float.NaN),
            double number => !double.IsNaN(number)
                || BitConverter.DoubleToInt64Bits(number) == BitConverter.DoubleToInt64Bits(double.NaN),
            decimal number => number != 0 || !decimal.IsNegative(number),
            _ => true,
        };

    /// <summary>Makes a literal safe beside any operator, and inside an interpolated string.</summary>
    public static string AsOperand(string literal)
    {
        var isOneToken =
            literal[0] is '"' or '\'' || literal.All(letter => char.IsLetterOrDigit(letter) || letter == '.');
        return isOneToken ? literal : $"({literal})";
    }

    static string FromBits(float number)
    {
        var bytes = Invariant($"global::System.BitConverter.GetBytes({BitConverter.SingleToInt32Bits(number)})");
        return $"global::System.BitConverter.ToSingle({bytes}, 0)";
    }

    static string FromBits(double number) =>
        Invariant($"global::System.BitConverter.Int64BitsToDouble({BitConverter.DoubleToInt64Bits(number)}L)");

    static string NameOf(double number) =>
        number switch
        {
            double.PositiveInfinity => "PositiveInfinity",
            double.NegativeInfinity => "NegativeInfinity",
            _ => "NaN",
        };

    static string Quote(string text, char quote)
    {
        var quoted = new StringBuilder(text.Length + 2).Append(quote);
        foreach (var letter in text)
        {
            if (letter == quote || letter == '\\')
            {
                quoted.Append('\\').Append(letter);
            }
            else if (letter is >= ' ' and <= '~' || char.IsLetter(letter))
            {
                quoted.Append(letter);
            }
            else
            {
                quoted.Append(Escape(letter));
            }
        }

        return quoted.Append(quote).ToString();
    }

    static string Escape(char letter) =>
        letter switch
        {
            '\n' => @"\n",
            '\r' => @"\r",
            '\t' => @"\t",
            _ => Invariant($@"\u{(int)letter:x4}"),
        };
}
