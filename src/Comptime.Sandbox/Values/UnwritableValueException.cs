namespace Comptime.Sandbox.Values;

/// <summary>Says why a value cannot be written. The message is for <see cref="DiagnosticCodes.UnwritableBecause"/>.</summary>
sealed class UnwritableValueException(string reason, string code = DiagnosticCodes.Unwritable) : Exception(reason)
{
    public string Code => code;

    public static UnwritableValueException TooLarge() =>
        new($"it is endless, or larger than {EncodedValue.MaxBytes >> 20} MiB", DiagnosticCodes.PastLimit);

    public static UnwritableValueException Unsupported(Type type) =>
        new(
            typeof(Delegate).IsAssignableFrom(type)
                ? $"{RuntimeTypes.Show(type)} is a delegate, which is code and not data"
            : typeof(System.Collections.IEnumerable).IsAssignableFrom(type)
                ? $"{RuntimeTypes.Show(type)} is a sequence that cannot be rebuilt; call ToList() on it"
            : $"Comptime does not know how to rebuild a {RuntimeTypes.Show(type)}"
        );
}
