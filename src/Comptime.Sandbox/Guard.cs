using System.Reflection;

namespace Comptime.Sandbox;

/// <summary>The portable sandbox. The engine puts a call to <see cref="Check"/> before each call that is not pure.</summary>
public static class Guard
{
    internal static JobJournal Journal { get; set; } = null!;

    /// <summary>Checks a call against the rules, and records what it reads.</summary>
    /// <param name="watch">What the call does, as a <see cref="CallEffect"/>.</param>
    /// <param name="callee">Its name, for messages.</param>
    /// <param name="arguments">The instance, if any, and the arguments. One that cannot be boxed is null.</param>
    public static void Check(int watch, string callee, object?[] arguments)
    {
        var (journal, rules) = (Journal, Journal.Setup.Rules);
        switch ((CallEffect)watch)
        {
            case CallEffect.Variable when arguments is [string name]:
                journal.Read(InputKind.Variable, name);
                break;
            case CallEffect.Random:
                journal.Limit(Freshness.Volatile, callee);
                break;
            case >= CallEffect.Read and <= CallEffect.List:
                new FileCall(journal, callee, arguments).Check((CallEffect)watch);
                break;
            default:
                journal.Limit(Freshness.Unknown, callee);
                MacroFailures.ThrowIf(
                    (CallEffect)watch switch
                    {
                        CallEffect.Network => rules.CheckNetwork(callee),
                        CallEffect.Process => rules.CheckProcess(callee),
                        _ => null,
                    }
                );
                break;
        }
    }

    /// <summary>Stands in for <see cref="DateTimeOffset.UtcNow"/>. The engine finds each stand-in by the name of the type and the property.</summary>
    public static DateTimeOffset DateTimeOffsetUtcNow() => Journal.ReadClock("the clock") ?? DateTimeOffset.UtcNow;

    /// <summary>Stands in for <see cref="DateTimeOffset.Now"/>.</summary>
    public static DateTimeOffset DateTimeOffsetNow() => DateTimeOffsetUtcNow().ToLocalTime();

    /// <summary>Stands in for <see cref="DateTime.UtcNow"/>.</summary>
    public static DateTime DateTimeUtcNow() => DateTimeOffsetUtcNow().UtcDateTime;

    /// <summary>Stands in for <see cref="DateTime.Now"/>.</summary>
    public static DateTime DateTimeNow() => DateTimeOffsetUtcNow().LocalDateTime;

    /// <summary>Stands in for <see cref="DateTime.Today"/>.</summary>
    public static DateTime DateTimeToday() => DateTimeNow().Date;

    /// <summary>Stands in for <see cref="TimeProvider.System"/>.</summary>
    public static TimeProvider TimeProviderSystem() =>
        Journal.ReadClock("the clock") is null ? TimeProvider.System : new FixedClock();

    /// <summary>Follows each call that lists types, and leaves out those that the engine added to the slice.</summary>
    public static Type[] OwnTypes(Type[] types) => Array.FindAll(types, IsOwn);

    /// <inheritdoc cref="OwnTypes(Type[])"/>
    public static IEnumerable<TypeInfo> OwnTypes(IEnumerable<TypeInfo> types) => types.Where(IsOwn);

    static bool IsOwn(Type? type) =>
        type is null
        || (
            type.Name != "__Slice"
            && !type.Name.StartsWith("__Entry", StringComparison.Ordinal)
            && IsOwn(type.DeclaringType)
        );

    sealed class FixedClock : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => DateTimeOffsetUtcNow();
    }
}
