using System.Buffers.Binary;
using System.Reflection;

namespace Comptime.Sandbox.Values;

/// <summary>Finds the public static member by which a library or the framework shows one of its objects.</summary>
/// <remarks>
/// Reading a field sets off its type's initializer. So only fields that could hold the object are read, and only in the
/// object's own class, the classes above and around that, the types whose initializers stored it, and the types whose
/// static members the project has used.
/// </remarks>
static class PublicStatics
{
    const BindingFlags PublicStatic = BindingFlags.Public | BindingFlags.Static | BindingFlags.DeclaredOnly;

    /// <summary>How many properties may hand on one field. The limit also ends a cycle.</summary>
    const int MaxGetters = 8;

    const byte Nop = 0x00;
    const byte Call = 0x28;
    const byte Return = 0x2A;
    const byte LoadStaticField = 0x7E;

    static readonly Dictionary<Type, List<Holder>> HoldersByOwner = [];

    /// <summary>How a debug build ends a block that returns: it stores the value, jumps and loads it again.</summary>
    static ReadOnlySpan<byte> ReturnThroughVariable => [0x0A, 0x2B, 0x00, 0x06, Return];

    /// <returns>A read-only field that holds the object, a property that only returns one, or null.</returns>
    public static MemberInfo? FindHolderOf(object value)
    {
        var usedTypes = StaticFieldLog.LibraryTypes.OrderBy(type => type.FullName, StringComparer.Ordinal);
        var storingTypes = StaticFieldLog.StoresOf(value).Select(store => store.Owner);
        return TypesRelatedTo(value.GetType())
            .Concat(storingTypes.Where(type => type.Assembly != Assembly.GetEntryAssembly()))
            .Concat(usedTypes)
            .SelectMany(HoldersIn)
            .FirstOrDefault(holder => Holds(holder.Field, value))
            ?.Member;
    }

    static IEnumerable<Type> TypesRelatedTo(Type objectType)
    {
        for (var type = objectType; type is not null; type = type.BaseType)
        {
            for (var outer = type; outer is { ContainsGenericParameters: false }; outer = outer.DeclaringType)
            {
                yield return outer;
            }
        }
    }

    static bool Holds(FieldInfo field, object value)
    {
        try
        {
            return field.FieldType.IsInstanceOfType(value) && ReferenceEquals(field.GetValue(null), value);
        }
        catch (Exception error) when (error is TypeInitializationException or TargetInvocationException)
        {
            // The macro cannot have got its result from a field whose initializer fails.
            return false;
        }
    }

    static List<Holder> HoldersIn(Type owner)
    {
        if (!HoldersByOwner.TryGetValue(owner, out var holders))
        {
            holders = owner.IsVisible ? [.. FindHolders(owner)] : [];
            HoldersByOwner[owner] = holders;
        }

        return holders;
    }

    static IEnumerable<Holder> FindHolders(Type owner)
    {
        // An obsolete member is often an older name for another, and may be an error to use.
        var members = owner.GetMembers(PublicStatic).OrderBy(member => member.IsDefined(typeof(ObsoleteAttribute)));
        foreach (var member in members)
        {
            var field = member as FieldInfo;
            if (member is PropertyInfo { GetMethod: { IsPublic: true, IsVirtual: false } getter })
            {
                field = FieldReturnedBy(getter, MaxGetters);
            }

            if (field is { IsInitOnly: true, FieldType.IsValueType: false })
            {
                yield return new Holder(member, field);
            }
        }
    }

    /// <summary>Reads a getter's IL, since calling it could do anything.</summary>
    /// <returns>The static field that it returns, or null if it does more than that.</returns>
    static FieldInfo? FieldReturnedBy(MethodBase getter, int gettersLeft)
    {
        const int InstructionLength = 1 + sizeof(int);

        ReadOnlySpan<byte> code = getter.GetMethodBody()?.GetILAsByteArray();
        code = code.TrimStart(Nop);
        if (gettersLeft == 0 || code is not [LoadStaticField or Call, _, _, _, _, ..])
        {
            return null;
        }

        var ending = code[InstructionLength..];
        if (ending is not [Return] && !ending.SequenceEqual(ReturnThroughVariable))
        {
            return null;
        }

        var token = BinaryPrimitives.ReadInt32LittleEndian(code[1..]);
        var used = getter.Module.ResolveMember(token, getter.DeclaringType!.GenericTypeArguments, null);
        if (used is MethodInfo { IsSpecialName: true } next)
        {
            return FieldReturnedBy(next, gettersLeft - 1);
        }

        return used as FieldInfo;
    }

    /// <param name="Member">What the program can name.</param>
    /// <param name="Field">The field behind it.</param>
    sealed record Holder(MemberInfo Member, FieldInfo Field);
}
