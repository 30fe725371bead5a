using System.Collections;

namespace Comptime.Sandbox.Values;

/// <summary>
/// Puts the elements back into collections that an object makes for itself: those in get-only members, such as
/// <c>List&lt;string&gt; Tags { get; } = []</c>, and the one that it derives from.
/// </summary>
static class CollectionRefills
{
    public static bool IsCollection(DataMember member) =>
        !member.Type.IsValueType && ElementTypeOf(member.Type) is not null;

    /// <summary>The fills that restore the collections in some members of an object, and the object's own.</summary>
    public static IEnumerable<Recipe> Describe(object owner, DataMember[] members)
    {
        var ownerType = owner.GetType();
        var fieldValues = Array.ConvertAll(RuntimeTypes.FieldsOf(ownerType), field => field.Get(owner));
        var memberFills = RefillMembers(owner, members, fieldValues);
        if (!DerivesFromCollection(ownerType))
        {
            return memberFills;
        }

        return memberFills.Concat(RefillCollection(ownerType, member: null, (IEnumerable)owner));
    }

    static bool DerivesFromCollection(Type type) =>
        RuntimeTypes.FrameworkBaseWithState(type) is { } baseType && ElementTypeOf(baseType) is not null;

    static IEnumerable<Recipe> RefillMembers(object owner, DataMember[] members, object?[] fieldValues)
    {
        // Two members may give the same collection, which is filled once.
        var refilled = new HashSet<object>(ReferenceEqualityComparer.Instance);
        foreach (var member in members)
        {
            // A collection that no field holds is made anew by the getter, so filling it would change nothing.
            var collection = member.Get(owner);
            if (collection is null || !fieldValues.Contains(collection, ReferenceEqualityComparer.Instance))
            {
                continue;
            }

            var isFirstVisit = refilled.Add(collection);
            if (!isFirstVisit)
            {
                continue;
            }

            foreach (var fill in RefillMember(owner.GetType(), member, (IEnumerable)collection))
            {
                yield return fill;
            }
        }
    }

    static IEnumerable<Recipe> RefillMember(Type ownerType, DataMember member, IEnumerable collection)
    {
        if (!member.Type.IsSZArray)
        {
            return RefillCollection(ownerType, member, collection);
        }

        var assign = FillSteps.AssignElement(ownerType, member, ElementTypeOf(member.Type)!);
        var label = member.Label;
        return collection.Cast<object?>().Select((item, index) => assign.With(index, item) with { Label = label });
    }

    /// <summary>
    /// A call of <c>Clear</c>, since the constructor may have added items, then one of <c>Add</c> for each item.
    /// A collection that does not allow these gets no fills.
    /// </summary>
    /// <param name="ownerType">The type of the object.</param>
    /// <param name="member">The member that holds the collection, or null if the object itself is it.</param>
    /// <param name="collection">The original collection.</param>
    static IEnumerable<Recipe> RefillCollection(Type ownerType, DataMember? member, IEnumerable collection)
    {
        var elementType = ElementTypeOf(member?.Type ?? ownerType)!;
        if (IsReadOnly(collection, elementType))
        {
            return [];
        }

        var clear = FillSteps.FindCall(ownerType, member, "Clear");
        if (clear is null)
        {
            return [];
        }

        var isDictionary =
            RuntimeTypes.GenericDefinitionOf(elementType) == typeof(KeyValuePair<,>) && collection is IDictionary;
        var addParameters = isDictionary ? elementType.GenericTypeArguments : [elementType];
        var add = FillSteps.FindCall(ownerType, member, "Add", addParameters);
        if (add is null)
        {
            return [];
        }

        var memberLabel = member?.Label;
        return collection.Cast<object?>().Select(AddItem).Prepend(clear.With());

        Recipe AddItem(object? item, int index)
        {
            var operands = isDictionary ? KeyAndValueOf(item!) : [item];
            return add.With(operands) with { Label = $"{memberLabel}[{index}]" };
        }
    }

    static object?[] KeyAndValueOf(object pair) => (object?[])TupleRecipes.TryDescribe(pair)!.Operands;

    static bool IsReadOnly(IEnumerable collection, Type elementType)
    {
        var collectionInterface = typeof(ICollection<>).MakeGenericType(elementType);
        var property = collectionInterface.GetProperty(nameof(ICollection<>.IsReadOnly))!;
        return (bool)property.GetValue(collection)!;
    }

    /// <summary>The <c>T</c> of a type that is or implements <c>ICollection&lt;T&gt;</c>, or else null.</summary>
    static Type? ElementTypeOf(Type type)
    {
        var collectionInterface = type.GetInterfaces()
            .Append(type)
            .FirstOrDefault(candidate => RuntimeTypes.GenericDefinitionOf(candidate) == typeof(ICollection<>));
        return collectionInterface?.GenericTypeArguments[0];
    }
}
