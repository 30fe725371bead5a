using System.Reflection;
using System.Runtime.CompilerServices;

namespace Comptime.Sandbox.Values;

/// <summary>
/// A guess at how to rebuild objects of a type that has no recipe of its own: a constructor, the members to set in an
/// object initializer, and the collections to refill. <see cref="ObjectPlanner"/> makes the guesses.
/// </summary>
sealed class ObjectPlan
{
    static readonly Dictionary<Type, ObjectPlan[]> PlansByType = [];
    static MemberAccessScope access = new(typeof(object).Assembly, []);

    readonly Type type;
    readonly ConstructorInfo? constructor;
    readonly ConstructorArgument[] arguments;
    readonly DataMember[] initializedMembers;
    readonly DataMember[] refilledMembers;
    readonly ConstructionStep step;

    /// <summary>The arguments that were searched for, for each object. Null where none were found.</summary>
    readonly ConditionalWeakTable<object, object?[]?> foundArguments = [];

    /// <summary>Whether the constructor was seen to make each refilled collection, so that none is shared.</summary>
    bool makesOwnCollections;

    /// <param name="type">The type to rebuild.</param>
    /// <param name="constructor">Its constructor, or null for the one that a struct has without declaring it.</param>
    /// <param name="arguments">What to pass to the constructor.</param>
    /// <param name="initializedMembers">The members to set in the object initializer.</param>
    /// <param name="refilledMembers">The get-only members whose collections are filled afterwards.</param>
    public ObjectPlan(
        Type type,
        ConstructorInfo? constructor,
        ConstructorArgument[] arguments,
        DataMember[] initializedMembers,
        DataMember[] refilledMembers
    )
    {
        this.type = type;
        this.constructor = constructor;
        this.arguments = arguments;
        this.initializedMembers = initializedMembers;
        this.refilledMembers = refilledMembers;
        step = CreateStep();
    }

    /// <summary>Whether the refilled members may hold any objects, and not only collections.</summary>
    bool RefillsNestedObjects { get; init; }

    /// <summary>Whether the object is a collection of the user's own, which is filled through its <c>Add</c>.</summary>
    bool AddsOwnItems { get; init; }

    /// <summary>Sets which members the written code will be able to use, and drops the plans made before.</summary>
    public static void SetAccessScope(MemberAccessScope scope)
    {
        access = scope;
        PlansByType.Clear();
    }

    /// <summary>The plans for a value's type, the likeliest first.</summary>
    /// <exception cref="UnwritableValueException">There is none.</exception>
    public static ObjectPlan[] CandidatesFor(object value)
    {
        var type = value.GetType();
        if (!PlansByType.TryGetValue(type, out var plans))
        {
            plans = ObjectPlanner.CreatePlans(type, access);
            PlansByType[type] = plans;
        }

        return plans;
    }

    /// <summary>A plan like this one that also restores the objects in some get-only members.</summary>
    public ObjectPlan WithNestedRefills(DataMember[] getOnlyMembers) =>
        new(type, constructor, arguments, initializedMembers, getOnlyMembers) { RefillsNestedObjects = true };

    /// <summary>A plan like this one that passes each of the object's items to its <c>Add</c> method.</summary>
    public ObjectPlan WithOwnItems() =>
        new(type, constructor, arguments, initializedMembers, refilledMembers: []) { AddsOwnItems = true };

    /// <summary>The recipe that rebuilds an object by this plan.</summary>
    public Recipe Describe(object value)
    {
        try
        {
            return CreateRecipe(value);
        }
        catch (Exception error) when (RebuildCheck.IsFailureOfGuess(error))
        {
            // A getter threw, say. Another plan may not need it, so this one only fails when it is tried.
            var failing = new ConstructionStep
            {
                Op = ValueOpCode.Make,
                Type = type,
                Run = (_, _) => throw new UnwritableValueException(RebuildCheck.Explain(error, type)),
            };
            return failing.With() with { IsFromPlan = true };
        }
    }

    Recipe CreateRecipe(object value)
    {
        var memberValues = Array.ConvertAll(initializedMembers, member => member.Get(value));
        object?[] operands = [.. ArgumentsFor(value, memberValues), .. memberValues];
        return new Recipe(step, operands) { IsFromPlan = true, Fills = DescribeRefills(value, operands) };
    }

    object?[] ArgumentsFor(object value, object?[] memberValues)
    {
        if (Array.TrueForAll(arguments, argument => argument.Guesses is null))
        {
            return Array.ConvertAll(arguments, argument => argument.ValueFor(value));
        }

        if (!foundArguments.TryGetValue(value, out var found))
        {
            // The search compares the object's parts, and one of them may lead back here.
            foundArguments.Add(value, null);
            found = new ArgumentSearch(arguments, value, values => Rebuild(value, [.. values, .. memberValues])).Find();
            foundArguments.AddOrUpdate(value, found);
        }

        return found ?? throw UnwritableValueException.NoConstructor(type);
    }

    /// <summary>Makes a copy of an object that shares its parts with it.</summary>
    object Rebuild(object value, object?[] operands)
    {
        var instance = Construct(operands);
        foreach (var fill in DescribeRefills(value, operands))
        {
            fill.Step.Run(instance, (object?[])fill.Operands);
        }

        return instance;
    }

    Recipe[] DescribeRefills(object value, object?[] operands)
    {
        if (refilledMembers.Length == 0)
        {
            return [.. RefillSelf(value)];
        }

        if (RefillsNestedObjects)
        {
            var nested = new NestedRefills(value, new FreshObjects(() => CallConstructor(operands)), access);
            return [.. nested.Describe(refilledMembers), .. RefillSelf(value)];
        }

        var owned = refilledMembers;
        if (!makesOwnCollections)
        {
            var fresh = new FreshObjects(() => CallConstructor(operands));
            owned = Array.FindAll(refilledMembers, member => !fresh.Share(member));
            makesOwnCollections = owned.Length == refilledMembers.Length;
        }

        return [.. CollectionRefills.RefillMembers(value, owned), .. RefillSelf(value)];
    }

    IEnumerable<Recipe> RefillSelf(object value)
    {
        if (Array.Exists(arguments, argument => argument.Guesses?.AreItemsOf(type) == true))
        {
            return [];
        }

        return AddsOwnItems ? CollectionRefills.AddOwnItems(value) : CollectionRefills.RefillSelf(value);
    }

    // The operands are the constructor's arguments, then the values of the initialized members.
    ConstructionStep CreateStep()
    {
        var argumentTypes = arguments.Select(argument => MethodSignatures.TypeOf(argument.Parameter));
        var argumentLabels = arguments.Select(LabelOf);
        return new()
        {
            Op = ValueOpCode.Make,
            Type = type,
            Template = CreateTemplate(),
            Slots = [.. argumentTypes, .. initializedMembers.Select(member => member.Type)],
            NamedTypes = [type],
            SlotLabels = [.. argumentLabels, .. initializedMembers.Select(member => member.Label)],
            WrittenWithin = FindOwnerOfPrivateMember(),
            Run = (_, operands) => Construct(operands),
        };
    }

    // An argument that no member is known to hold has no label.
    static string LabelOf(ConstructorArgument argument) =>
        argument is { Source: { } source, Guesses: null } ? source.Label : "";

    /// <summary>A template such as <c>new {2}({0}) {{ Name = {1} }}</c>.</summary>
    string CreateTemplate()
    {
        var typeHole = TemplateHoles.At(arguments.Length + initializedMembers.Length);
        var constructorCall = $"new {typeHole}({TemplateHoles.List(first: 0, arguments.Length)})";
        if (initializedMembers.Length == 0)
        {
            return constructorCall;
        }

        var assignments = initializedMembers.Select(
            (member, index) => $"{member.Identifier} = {TemplateHoles.At(arguments.Length + index)}"
        );
        return constructorCall + " {{ " + string.Join(", ", assignments) + " }}";
    }

    Type? FindOwnerOfPrivateMember()
    {
        foreach (var member in initializedMembers)
        {
            if (access.NeedsPrivateAccess(member.Info))
            {
                return member.Info.DeclaringType;
            }
        }

        if (constructor is not null && access.NeedsPrivateAccess(constructor))
        {
            return constructor.DeclaringType;
        }

        return null;
    }

    object CallConstructor(object?[] operands) =>
        constructor is null ? Activator.CreateInstance(type)! : constructor.Invoke(operands[..arguments.Length]);

    object Construct(object?[] operands)
    {
        var instance = CallConstructor(operands);
        for (var index = 0; index < initializedMembers.Length; index++)
        {
            initializedMembers[index].Set(instance, operands[arguments.Length + index]);
        }

        return instance;
    }
}
