namespace Comptime.Sandbox.Values.Families;

/// <summary>The numbers that C# has no literals for, and <see cref="Index"/>.</summary>
static class NumberRecipes
{
    public static Recipe Describe(nint number) => Recipe.New<nint>((long)number);

    public static Recipe Describe(nuint number) => Recipe.New<nuint>((ulong)number);

    public static Recipe Describe(Int128 number)
    {
        var upperBits = (ulong)(number >> 64);
        var lowerBits = (ulong)number;
        return Recipe.New<Int128>(upperBits, lowerBits);
    }

    public static Recipe Describe(UInt128 number)
    {
        var upperBits = (ulong)(number >> 64);
        var lowerBits = (ulong)number;
        return Recipe.New<UInt128>(upperBits, lowerBits);
    }

    public static Recipe Describe(Half number)
    {
        var bits = BitConverter.HalfToUInt16Bits(number);
        return Recipe.Call(typeof(BitConverter), nameof(BitConverter.UInt16BitsToHalf), bits);
    }

    public static Recipe Describe(Index index) => Recipe.New<Index>(index.Value, index.IsFromEnd);
}
