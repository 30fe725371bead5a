namespace Comptime.Sandbox.Values;

/// <summary>Says why a value cannot be written. The message is for <see cref="Codes.UnwritableBecause"/>.</summary>
sealed class Refusal(string reason, string code = Codes.Unwritable) : Exception(reason)
{
    public string Code => code;

    public static Refusal TooLarge() => new($"it is endless, or larger than {Value.MaxBytes >> 20} MiB", Codes.PastLimit);

    public static Refusal Unsupported(Type type) =>
        new(
            typeof(Delegate).IsAssignableFrom(type) ? $"{Types.Show(type)} is a delegate, which is code and not data"
            : typeof(System.Collections.IEnumerable).IsAssignableFrom(type)
                ? $"{Types.Show(type)} is a sequence that cannot be rebuilt; call ToList() on it"
            : $"Comptime does not know how to rebuild a {Types.Show(type)}"
        );
}
