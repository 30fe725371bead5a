using System.Collections;

namespace Comptime.Sandbox.Values;

/// <summary>
/// Says why a value cannot be written. The message is a clause for <see cref="DiagnosticCodes.UnwritableBecause"/>.
/// </summary>
sealed class UnwritableValueException(string reason, string code = DiagnosticCodes.Unwritable) : Exception(reason)
{
    const int MaxMiB = EncodedValue.MaxBytes >> 20;

    /// <summary>The diagnostic to report.</summary>
    public string Code => code;

    public static UnwritableValueException TooLarge() =>
        new($"it is endless, or larger than {MaxMiB} MiB", DiagnosticCodes.PastLimit);

    /// <param name="subject">What is too large, such as a file's name in quotes.</param>
    public static UnwritableValueException TooLarge(string subject) =>
        new($"{subject} is larger than {MaxMiB} MiB", DiagnosticCodes.PastLimit);

    public static UnwritableValueException TooDeep() =>
        new($"it is nested more than {EncodedValue.MaxDepth} levels deep", DiagnosticCodes.PastLimit);

    public static UnwritableValueException NoConstructor(Type type) =>
        new(
            $"{RuntimeTypes.DisplayName(type)} has no accessible constructor "
                + "whose arguments can be read back from its fields or properties"
        );

    public static UnwritableValueException Unsupported(Type type)
    {
        var typeName = RuntimeTypes.DisplayName(type);
        if (type.IsAssignableTo(typeof(Delegate)))
        {
            return new($"{typeName} is a delegate, which is code and not data");
        }

        if (type.IsAssignableTo(typeof(IEnumerable)))
        {
            return new($"{typeName} is a sequence that cannot be rebuilt; call ToList() on it");
        }

        return new($"Comptime does not know how to rebuild a {typeName}");
    }
}
