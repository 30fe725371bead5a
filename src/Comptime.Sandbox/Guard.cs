using System.Reflection;

namespace Comptime.Sandbox;

/// <summary>
/// The portable sandbox. The engine puts a call to <see cref="Check"/> before each call that is not pure. Its
/// <c>GuardMethods</c> names the public methods here by strings, so change their names and signatures in both places.
/// </summary>
public static class Guard
{
    /// <summary>The journal of the job that is running.</summary>
    internal static JobJournal Journal { get; set; } = null!;

    /// <summary>Checks a call against the rules, and records what it reads.</summary>
    /// <param name="callEffect">What the call does, as a <see cref="CallEffect"/>.</param>
    /// <param name="callee">Its name, for messages.</param>
    /// <param name="arguments">The instance, if any, and the arguments. One that cannot be boxed is null.</param>
    public static void Check(int callEffect, string callee, object?[] arguments)
    {
        var effect = (CallEffect)callEffect;
        var journal = Journal;
        if (effect.UsesFiles())
        {
            new FileCall(journal, callee, arguments).Check(effect);
            return;
        }

        switch (effect)
        {
            case CallEffect.Variable when arguments is [string name]:
                journal.RecordInput(InputKind.Variable, name);
                break;

            // Reflection shows its arguments only where it asks for an assembly's file.
            case CallEffect.Reflects when arguments is [var owner, ..]:
                journal.LimitFreshness(Freshness.Unknown, callee);
                AssemblyFiles.ThrowIfMissing(owner, callee);
                break;

            case CallEffect.Random:
                journal.LimitFreshness(Freshness.Volatile, callee);
                break;

            case CallEffect.Network:
                journal.LimitFreshness(Freshness.Unknown, callee, UntrackedKind.Network);
                MacroFailures.ThrowIfAny(journal.Rules.CheckNetwork(callee));
                StaticFieldLog.NoteInput();
                break;

            case CallEffect.Process:
                journal.LimitFreshness(Freshness.Unknown, callee, UntrackedKind.Program);
                MacroFailures.ThrowIfAny(journal.Rules.CheckProcess(callee));
                StaticFieldLog.NoteInput();
                break;

            default:
                journal.LimitFreshness(Freshness.Unknown, callee);
                break;
        }
    }

    /// <summary>
    /// Stands in for <see cref="DateTimeOffset.UtcNow"/>. Each stand-in is named for its type and its property.
    /// </summary>
    public static DateTimeOffset DateTimeOffsetUtcNow() => ReadFixedTime() ?? DateTimeOffset.UtcNow;

    /// <summary>Stands in for <see cref="DateTimeOffset.Now"/>.</summary>
    public static DateTimeOffset DateTimeOffsetNow() => DateTimeOffsetUtcNow().ToLocalTime();

    /// <summary>Stands in for <see cref="DateTime.UtcNow"/>.</summary>
    public static DateTime DateTimeUtcNow() => DateTimeOffsetUtcNow().UtcDateTime;

    /// <summary>Stands in for <see cref="DateTime.Now"/>.</summary>
    public static DateTime DateTimeNow() => DateTimeOffsetUtcNow().LocalDateTime;

    /// <summary>Stands in for <see cref="DateTime.Today"/>.</summary>
    public static DateTime DateTimeToday() => DateTimeNow().Date;

    /// <summary>Stands in for <see cref="TimeProvider.System"/>.</summary>
    public static TimeProvider TimeProviderSystem() => ReadFixedTime() is null ? TimeProvider.System : new FixedClock();

    /// <summary>Follows each call that lists types, and leaves out those that the engine added to the slice.</summary>
    public static Type[] OwnTypes(Type[] types) => Array.FindAll(types, IsUserType);

    /// <inheritdoc cref="OwnTypes(Type[])"/>
    public static IEnumerable<TypeInfo> OwnTypes(IEnumerable<TypeInfo> types) => types.Where(IsUserType);

    static DateTimeOffset? ReadFixedTime() => Journal.ReadFixedTime("the clock");

    static bool IsUserType(Type type)
    {
        if (type.Name == "__Slice" || type.Name.StartsWith("__Entry", StringComparison.Ordinal))
        {
            return false;
        }

        return type.DeclaringType is null || IsUserType(type.DeclaringType);
    }

    sealed class FixedClock : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => DateTimeOffsetUtcNow();
    }
}
