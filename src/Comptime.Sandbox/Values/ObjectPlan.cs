using System.Reflection;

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

    /// <summary>The refilled members whose collections belong to the object. Found when first needed.</summary>
    DataMember[]? ownedCollections;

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

    /// <summary>Sets which members the written code will be able to use, and drops the plans made before.</summary>
    public static void SetAccessScope(MemberAccessScope rules)
    {
        access = rules;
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
        var operands = new object?[arguments.Length + initializedMembers.Length];
        for (var index = 0; index < arguments.Length; index++)
        {
            operands[index] = arguments[index].ValueFor(value);
        }

        for (var index = 0; index < initializedMembers.Length; index++)
        {
            operands[arguments.Length + index] = initializedMembers[index].Get(value);
        }

        return new Recipe(step, operands) { IsFromPlan = true, Fills = DescribeRefills(value, operands) };
    }

    Recipe[] DescribeRefills(object value, object?[] operands)
    {
        if (refilledMembers.Length == 0)
        {
            return [.. CollectionRefills.RefillSelf(value)];
        }

        if (RefillsNestedObjects)
        {
            var nested = new NestedRefills(value, new FreshObjects(() => CallConstructor(operands)), access);
            return [.. nested.Describe(refilledMembers), .. CollectionRefills.RefillSelf(value)];
        }

        if (ownedCollections is null)
        {
            var fresh = new FreshObjects(() => CallConstructor(operands));
            ownedCollections = Array.FindAll(refilledMembers, member => !fresh.Share(member));
        }

        return [.. CollectionRefills.RefillMembers(value, ownedCollections), .. CollectionRefills.RefillSelf(value)];
    }

    // The operands are the constructor's arguments, then the values of the initialized members.
    ConstructionStep CreateStep()
    {
        var argumentTypes = arguments.Select(argument => MethodSignatures.TypeOf(argument.Parameter));
        var argumentLabels = arguments.Select(argument => "." + argument.Source?.Name);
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
