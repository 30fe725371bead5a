using System.Collections;

namespace Comptime.Sandbox.Values;

/// <summary>
/// Puts the elements back into collections that an object makes for itself: those in get-only members, such as
/// <c>List&lt;string&gt; Tags { get; } = []</c>, and the one that it derives from.
/// </summary>
static class CollectionRefills
{
    /// <summary>The collections whose method for adding an item is not called <c>Add</c>.</summary>
    static readonly Dictionary<string, string> AddMethodsByTypeName = new()
    {
        ["Queue`1"] = nameof(Queue<>.Enqueue),
        ["ConcurrentQueue`1"] = nameof(Queue<>.Enqueue),
        ["Stack`1"] = nameof(Stack<>.Push),
        ["ConcurrentStack`1"] = nameof(Stack<>.Push),
        ["LinkedList`1"] = nameof(LinkedList<>.AddLast),
    };

    public static bool IsCollection(DataMember member) =>
        !member.Type.IsValueType && ElementTypeOf(member.Type) is not null;

    /// <summary>The fills that restore the collection that an object derives from, if there is one.</summary>
    public static IEnumerable<Recipe> RefillSelf(object owner)
    {
        var ownerType = owner.GetType();
        if (RuntimeTypes.FrameworkBaseWithState(ownerType) is { } baseType && ElementTypeOf(baseType) is not null)
        {
            return RefillCollection(ownerType, member: null, (IEnumerable)owner);
        }

        return [];
    }

    /// <summary>The <c>Add</c> of a collection class that the user wrote from scratch, or null.</summary>
    public static ConstructionStep? FindOwnAdd(Type type)
    {
        var itemType = TypeArgumentOf(type, typeof(IReadOnlyCollection<>)) ?? ElementTypeOf(type);
        if (itemType is null || type.IsValueType || RuntimeTypes.FrameworkBaseWithState(type) is not null)
        {
            return null;
        }

        var add = FillSteps.FindCall(type, member: null, "Add", itemType);
        if (add is null && RuntimeTypes.GenericDefinitionOf(itemType) == typeof(KeyValuePair<,>))
        {
            return FillSteps.FindCall(type, member: null, "Add", itemType.GenericTypeArguments);
        }

        return add;
    }

    /// <summary>A call of <see cref="FindOwnAdd"/> for each item.</summary>
    public static IEnumerable<Recipe> AddOwnItems(object collection)
    {
        var add = FindOwnAdd(collection.GetType())!;
        var takesKeyAndValue = add.Slots.Length == 2;
        return ((IEnumerable)collection)
            .Cast<object?>()
            .Select((item, index) => add.With(takesKeyAndValue ? KeyAndValueOf(item!) : [item]) with { Label = index });
    }

    /// <summary>The fills that restore the collections in some members of an object.</summary>
    public static IEnumerable<Recipe> RefillMembers(object owner, DataMember[] members)
    {
        // Two members may give the same collection, which is filled once.
        var refilled = new HashSet<object>(ReferenceEqualityComparer.Instance);
        foreach (var member in members)
        {
            // A collection that no field holds is made anew by the getter, so filling it would change nothing.
            if (
                !member.TryGet(owner, out var collection)
                || collection is null
                || !RuntimeTypes.HoldsInField(owner, collection)
            )
            {
                continue;
            }

            var isFirstVisit = refilled.Add(collection);
            if (!isFirstVisit)
            {
                continue;
            }

            foreach (var fill in RefillMember(owner.GetType(), member, collection))
            {
                yield return fill;
            }
        }
    }

    /// <summary>The fills that give a member's collection the items of the original one.</summary>
    public static IEnumerable<Recipe> RefillMember(Type ownerType, DataMember member, object original)
    {
        var collection = (IEnumerable)original;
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
        var addMethodName = SpecialAddMethodOf(member?.Type ?? ownerType) ?? "Add";
        var add = FillSteps.FindCall(ownerType, member, addMethodName, addParameters);
        if (add is null)
        {
            return [];
        }

        // A stack gives its items from the top, and takes them from the bottom.
        var items = collection.Cast<object?>();
        if (addMethodName == nameof(Stack<>.Push))
        {
            items = items.Reverse();
        }

        var memberLabel = member?.Label;
        return items.Select(AddItem).Prepend(clear.With());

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
        return collectionInterface.IsInstanceOfType(collection) && (bool)property.GetValue(collection)!;
    }

    static string? SpecialAddMethodOf(Type type)
    {
        var frameworkType = RuntimeTypes.IsFramework(type) ? type : RuntimeTypes.FrameworkBaseWithState(type);
        return frameworkType is null ? null : AddMethodsByTypeName.GetValueOrDefault(frameworkType.Name);
    }

    /// <summary>The <c>T</c> of a queue, a stack or an <c>ICollection&lt;T&gt;</c>, or else null.</summary>
    static Type? ElementTypeOf(Type type)
    {
        var wanted = SpecialAddMethodOf(type) is null ? typeof(ICollection<>) : typeof(IEnumerable<>);
        return TypeArgumentOf(type, wanted);
    }

    static Type? TypeArgumentOf(Type type, Type genericInterface) =>
        RuntimeTypes.FindInterface(type, genericInterface)?.GenericTypeArguments[0];
}
