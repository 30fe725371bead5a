using System.Numerics;

namespace Comptime.Sandbox.Values.Families;

/// <summary>The numbers of <c>System.Numerics</c>.</summary>
static class BigNumberRecipes
{
    public static Recipe Describe(BigInteger number)
    {
        var fitsInLong = number.GetBitLength() < 64;
        if (fitsInLong)
        {
            return Recipe.New<BigInteger>((long)number);
        }

        return Recipe.New<BigInteger>(Recipe.ArrayOf(number.ToByteArray()));
    }

    public static Recipe Describe(Complex number) => Recipe.New<Complex>(number.Real, number.Imaginary);
}
