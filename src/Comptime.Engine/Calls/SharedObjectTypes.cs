using Mono.Cecil;

namespace Comptime.Engine.Calls;

/// <summary>Which objects in static fields can carry data between calls, and what changes them.</summary>
static class SharedObjectTypes
{
    static readonly HashSet<string> ImmutableNamespaces =
    [
        "System.Numerics",
        "System.Reflection",
        "System.Resources",
        "System.Runtime.Intrinsics",
        "System.Text.RegularExpressions",
    ];

    static readonly HashSet<string> ImmutableTypes = NameSet.Parse(
        """
        Boolean Byte Char CompareInfo DateTime DateTimeOffset Decimal Double Encoding Guid IdnMapping Int16 Int32 Int64
        IntPtr Lock Rune SByte SearchValues SearchValues`1 Single String StringComparer TextInfo TimeSpan Type UInt16
        UInt32 UInt64 Uri UTF8Encoding Version Void
        """
    );

    static readonly HashSet<string> Readers = NameSet.Parse(
        """
        AsReadOnly BinarySearch Clone Compare CompareTo CopyTo Dispose Equals Exists ForEach Get GetAlternateLookup
        GetEnumerator GetHashCode GetLength GetPinnableReference GetType GetValueOrDefault Invoke MoveNext Peek Slice
        ToArray ToString TryPeek
        """
    );

    static readonly string[] ReaderPrefixes = ["get_", "Contains", "Find", "IndexOf", "LastIndexOf", "TryGet"];

    static readonly HashSet<string> ArgumentChangers = NameSet.Parse(
        "Clear Copy BlockCopy Fill GetValueRefOrAddDefault Remove Resize Reverse Shuffle Sort TryAdd"
    );

    /// <summary>Whether a value of this type can be changed, or can lead to one that can.</summary>
    public static bool CanCarryState(TypeReference type) => CanCarryState(type, enclosing: []);

    /// <summary>Whether a method of another assembly gives a new collection, which its caller may change.</summary>
    public static bool MakesCopy(MethodReference method) => method.Name is "ToArray" or "ToList" or "ToDictionary";

    /// <summary>Whether a method of another assembly leaves the object that it is called on as it is.</summary>
    public static bool OnlyReadsInstance(MethodReference method) =>
        IsImmutable(method.DeclaringType)
        || method.DeclaringType.Namespace is "System.Collections.Frozen" or "System.Collections.Immutable"
        || Readers.Contains(method.Name)
        || Array.Exists(ReaderPrefixes, prefix => method.Name.StartsWith(prefix, StringComparison.Ordinal));

    /// <summary>Whether a method of another assembly may change what it gets for a parameter.</summary>
    public static bool MayChangeArgument(MethodReference method, ParameterDefinition parameter)
    {
        var owner = Callee.OutermostTypeOf(method);

        // A delegate or another library can do anything with it.
        var isFramework =
            owner.Namespace == "System" || owner.Namespace.StartsWith("System.", StringComparison.Ordinal);
        if (!isFramework || method.Name == "Invoke")
        {
            return true;
        }

        if (parameter.ParameterType.IsByReference)
        {
            return owner.Name is not ("Unsafe" or "MemoryMarshal") && method.Name != "Read";
        }

        return !method.HasThis && owner.Name != "Enumerable" && ArgumentChangers.Contains(method.Name);
    }

    static bool CanCarryState(TypeReference type, HashSet<TypeDefinition> enclosing)
    {
        if (type.IsArray || type.IsByReference || type.IsPointer || type.IsGenericParameter)
        {
            return true;
        }

        if (type.GetElementType() is not TypeDefinition own)
        {
            return !IsImmutable(type) && !ObjectPools.IsPool(type);
        }

        if (ObjectPools.IsPool(own) || !enclosing.Add(own))
        {
            return false;
        }

        // A derived class may have any fields.
        var hasKnownFields = own.IsValueType || own is { IsSealed: true, BaseType.FullName: "System.Object" };
        if (!hasKnownFields)
        {
            return true;
        }

        // A struct is copied, so only what it refers to is shared.
        bool CanBeSet(FieldDefinition field) => !own.IsValueType && !field.IsInitOnly;
        var fields = own.Fields.Where(field => !field.IsStatic);
        return fields.Any(field => CanBeSet(field) || CanCarryState(field.FieldType, enclosing));
    }

    static bool IsImmutable(TypeReference type) =>
        ImmutableNamespaces.Contains(type.Namespace)
        || (type.Namespace.StartsWith("System", StringComparison.Ordinal) && ImmutableTypes.Contains(type.Name));
}
