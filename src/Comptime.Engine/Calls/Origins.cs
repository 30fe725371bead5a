using Mono.Cecil;

namespace Comptime.Engine.Calls;

/// <summary>Where an object, or an address in one, may have come from: a static field, or arguments.</summary>
/// <param name="Bits">The lowest is for static fields. Then there is one for each argument, the instance first.</param>
/// <param name="DeclaredType">For a value straight from a field or a variable, its type.</param>
readonly record struct Origins(ulong Bits, TypeDefinition? DeclaredType = null)
{
    const int LastBit = 63;

    public static Origins None => default;

    public static Origins StaticField => new(1);

    public bool IsEmpty => Bits == 0;

    public bool HasStaticField => Overlaps(StaticField);

    public static Origins Argument(int position) => new(1UL << Math.Min(position + 1, LastBit));

    public static Origins operator |(Origins first, Origins second) => new(first.Bits | second.Bits);

    /// <summary>Translates origins within a method into those of its caller, who gave it these arguments.</summary>
    public Origins AsSeenByCaller(Origins[] arguments)
    {
        var origins = HasStaticField ? StaticField : None;
        foreach (var (position, argument) in arguments.Index())
        {
            if (Overlaps(Argument(position)))
            {
                origins |= argument;
            }
        }

        return origins;
    }

    bool Overlaps(Origins other) => (Bits & other.Bits) != 0;
}
