namespace Comptime.Sandbox.Values.Families;

static class NumberKinds
{
    public static Recipe Describe(nint number) => Recipe.New<nint>((long)number);

    public static Recipe Describe(nuint number) => Recipe.New<nuint>((ulong)number);

    public static Recipe Describe(Int128 number) => Recipe.New<Int128>((ulong)(number >> 64), (ulong)number);

    public static Recipe Describe(UInt128 number) => Recipe.New<UInt128>((ulong)(number >> 64), (ulong)number);

    public static Recipe Describe(Half number) =>
        Recipe.Call(
            typeof(BitConverter),
            nameof(BitConverter.UInt16BitsToHalf),
            [],
            BitConverter.HalfToUInt16Bits(number)
        );

    public static Recipe Describe(Index index) => Recipe.New<Index>(index.Value, index.IsFromEnd);
}
