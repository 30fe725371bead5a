using System.Collections.Concurrent;

namespace Comptime.Sandbox;

/// <summary>
/// What static initializers have stored so far. The engine weaves calls to the public methods into the slice and
/// libraries. Its <c>GuardMethods</c> names them by strings, so change their names and signatures in both places.
/// </summary>
public static class StaticFieldLog
{
    const string BackingFieldSuffix = ">k__BackingField";

    static readonly ConcurrentDictionary<object, Store[]> StoresByObject = new(ReferenceEqualityComparer.Instance);
    static readonly ConcurrentDictionary<int, bool> FieldsFromInputs = [];
    static readonly ConcurrentDictionary<Type, bool> UsedLibraryTypes = [];
    static volatile bool hasFieldsFromInputs;
    static int indirectInputCount;

    /// <summary>The types of libraries whose static members have given the project's code an object.</summary>
    internal static IEnumerable<Type> LibraryTypes => UsedLibraryTypes.Select(entry => entry.Key);

    /// <summary>A number that grows whenever the running job reads an input, or a field made from one.</summary>
    public static int CountInputs() => indirectInputCount + (Guard.Journal?.CountReads() ?? 0);

    /// <summary>Follows each store to a static field in a type's initializer.</summary>
    /// <param name="value">The object, or null if the field is not read-only or holds no object.</param>
    /// <param name="owner">The field's type.</param>
    /// <param name="name">The field's name.</param>
    /// <param name="field">The field's number.</param>
    /// <param name="inputsBefore">What <see cref="CountInputs"/> gave before the value was made.</param>
    public static void NoteStore(object? value, RuntimeTypeHandle owner, string name, int field, int inputsBefore)
    {
        if (CountInputs() != inputsBefore)
        {
            FieldsFromInputs[field] = true;
            hasFieldsFromInputs = true;
        }
        else if (value is not null)
        {
            var memberName = name.Replace(BackingFieldSuffix, "").TrimStart('<');
            var store = new Store(Type.GetTypeFromHandle(owner)!, memberName);
            StoresByObject.AddOrUpdate(value, [store], (_, earlier) => [.. earlier, store]);
        }
    }

    /// <summary>Follows each read of one of the project's static fields.</summary>
    public static void NoteLoad(int field)
    {
        if (hasFieldsFromInputs && FieldsFromInputs.ContainsKey(field))
        {
            NoteInput();
        }
    }

    /// <summary>Follows each use of a library's static member that gives an object.</summary>
    public static void NoteLibraryType(RuntimeTypeHandle type) =>
        UsedLibraryTypes.TryAdd(Type.GetTypeFromHandle(type)!, true);

    /// <summary>Counts an input that the job's journal does not record, such as an answer from the network.</summary>
    internal static void NoteInput() => Interlocked.Increment(ref indirectInputCount);

    /// <summary>The fields that got an object without reading an input, in the order in which they did.</summary>
    internal static Store[] StoresOf(object value) => StoresByObject.GetValueOrDefault(value, []);

    /// <param name="Owner">The type that declares the field, with its type arguments.</param>
    /// <param name="Name">The name of the field, or of its property.</param>
    internal sealed record Store(Type Owner, string Name);
}
