using System.Numerics;

namespace Comptime.Sandbox.Values.Families;

static class BigNumberKinds
{
    public static Recipe Describe(BigInteger number) =>
        Recipe.New<BigInteger>(number.GetBitLength() < 64 ? (long)number : Recipe.Items(number.ToByteArray()));

    public static Recipe Describe(Complex number) => Recipe.New<Complex>(number.Real, number.Imaginary);
}
