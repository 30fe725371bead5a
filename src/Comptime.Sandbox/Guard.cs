using System.Reflection;
using System.Runtime.CompilerServices;

namespace Comptime.Sandbox;

/// <summary>
/// The portable sandbox. The engine puts a call to <c>Check</c> or <c>Record</c> before each call that is not
/// pure. Its <c>GuardMethods</c> names the public methods here by strings, so change them in both places.
/// </summary>
public static class Guard
{
    /// <summary>The journal of the job that is running.</summary>
    internal static JobJournal Journal { get; set; } = null!;

    /// <summary>The part of that journal which the guards in libraries write to.</summary>
    internal static LibraryJournal LibraryJournal { get; set; } = null!;

    /// <summary>Checks a call against the rules, and records what it reads.</summary>
    /// <param name="callEffect">What the call does, as a <see cref="CallEffect"/>.</param>
    /// <param name="callee">Its name, for messages.</param>
    /// <param name="arguments">The instance, if any, and the arguments. One that cannot be boxed is null.</param>
    public static void Check(int callEffect, string callee, object?[] arguments) =>
        Apply(Journal, (CallEffect)callEffect, callee, arguments);

    /// <summary>Checks a call whose arguments do not matter.</summary>
    public static void Check(int callEffect, string callee) => Check(callEffect, callee, []);

    /// <summary>Records what a call in a library reads. Unlike a check, this never throws.</summary>
    public static void Record(int callEffect, string callee, object?[] arguments)
    {
        try
        {
            Apply(LibraryJournal, (CallEffect)callEffect, callee, arguments);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The call has its own answer to an argument that makes no sense.
            LibraryJournal.LimitFreshness(Freshness.Unknown, callee);
        }
    }

    /// <summary>Records a call in a library whose arguments do not matter.</summary>
    public static void Record(int callEffect, string callee) => Record(callEffect, callee, []);

    static void Apply(JobJournal journal, CallEffect effect, string callee, object?[] arguments)
    {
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

            case CallEffect.Reflects:
                ReflectionGuard.CheckLook(journal, callee, arguments);
                break;

            case CallEffect.Invokes
            or CallEffect.Relays:
                ReflectionGuard.CheckRun(journal, callee, arguments);
                break;

            case CallEffect.Machine:
                journal.RecordInput(InputKind.Machine, "");
                break;

            case CallEffect.Preferences:
                journal.RecordInput(InputKind.Preferences, "");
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

    /// <summary>Comes before <c>new T()</c>.</summary>
    /// <typeparam name="T">The type that is created.</typeparam>
    public static void CheckCreation<T>()
        where T : allows ref struct => ReflectionGuard.CheckCreation(Journal, typeof(T));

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

        // Which closures and state machines exist depends on the other calls that share the slice.
        if (type.Assembly == Assembly.GetEntryAssembly() && type.Name.StartsWith('<') && IsGenerated(type))
        {
            return false;
        }

        return type.DeclaringType is null || IsUserType(type.DeclaringType);
    }

    static bool IsGenerated(Type type) => type.IsDefined(typeof(CompilerGeneratedAttribute), inherit: false);

    sealed class FixedClock : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => DateTimeOffsetUtcNow();
    }
}
