using System.Reflection;

namespace Comptime.Sandbox.Values;

/// <summary>Makes the <see cref="ObjectPlan"/>s for a type, by matching its constructors with its members.</summary>
sealed class ObjectPlanner
{
    readonly Type type;
    readonly MemberAccessScope access;

    /// <summary>The readable properties, then the fields.</summary>
    readonly DataMember[] members;
    readonly DataMember[] settableMembers;

    ObjectPlanner(Type type, MemberAccessScope access)
    {
        this.type = type;
        this.access = access;
        members = DataMember.AllOf(type);
        settableMembers = Array.FindAll(members, access.CanSet);
    }

    /// <summary>The plans for a type, the likeliest first.</summary>
    /// <exception cref="UnwritableValueException">There is none.</exception>
    public static ObjectPlan[] CreatePlans(Type type, MemberAccessScope access)
    {
        if (!IsPlainData(type))
        {
            throw UnwritableValueException.Unsupported(type);
        }

        var plans = new ObjectPlanner(type, access).PlansForAllConstructors();
        if (plans.Count == 0)
        {
            throw UnwritableValueException.NoConstructor(type);
        }

        return [.. plans];
    }

    /// <summary>Whether the fields of a type, and the collection that it may derive from, are all its state.</summary>
    public static bool IsPlainData(Type type)
    {
        // Trying the constructors of a framework class could open a file or start a thread.
        if (RuntimeTypes.IsFramework(type) && !type.IsValueType)
        {
            return false;
        }

        if (type.IsAssignableTo(typeof(Delegate)) || type.IsAssignableTo(typeof(Stream)))
        {
            return false;
        }

        // Closures and iterators, whose types C# cannot name.
        var isCompilerGenerated = type.Name.StartsWith("<>", StringComparison.Ordinal) || type.Name.Contains(">d__");
        return !isCompilerGenerated && !RuntimeTypes.HasRawMemory(type);
    }

    List<ObjectPlan> PlansForAllConstructors()
    {
        var constructors = type.GetConstructors(DataMember.DeclaredInstanceMembers)
            .Where(access.CanUse)
            .OrderByDescending(constructor => constructor.GetParameters().Length);
        var matcher = new ArgumentMatcher(type, [.. members, .. InheritedComparer()]);
        var plans = new List<ObjectPlan>();
        var plansByFlow = new List<ObjectPlan>();
        var plansWithGuesses = new List<ObjectPlan>();
        foreach (var constructor in constructors)
        {
            var byName = matcher.TryMatchByName(constructor);
            if (byName is not null)
            {
                plans.AddRange(PlansFor(constructor, byName));
            }

            if (ConstructorFlow.TryRead(constructor) is not { } flow)
            {
                continue;
            }

            if (matcher.TryMatchByFlow(constructor, flow) is { } byFlow && !HaveSameSources(byFlow, byName ?? []))
            {
                plansByFlow.AddRange(PlansFor(constructor, byFlow));
            }

            if (matcher.TryMatchWithGuesses(constructor, flow) is { } withGuesses)
            {
                plansWithGuesses.AddRange(PlansFor(constructor, withGuesses));
            }
        }

        plans.AddRange(plansByFlow);
        var hasImplicitConstructor = type.IsValueType && type.GetConstructor(Type.EmptyTypes) is null;
        if (hasImplicitConstructor)
        {
            plans.AddRange(PlansFor(constructor: null, arguments: []));
        }

        plans = [.. plans, .. WithNestedRefills(plans), .. plansWithGuesses];
        if (CollectionRefills.FindOwnAdd(type) is not null)
        {
            return [.. plans, .. plans.Select(plan => plan.WithOwnItems())];
        }

        return plans;
    }

    // These follow the plain plans, since most get-only objects are still as the constructor left them.
    IEnumerable<ObjectPlan> WithNestedRefills(List<ObjectPlan> plans)
    {
        var getOnlyMembers = Array.FindAll(members, member => IsGetOnly(member) && !member.Type.IsValueType);
        if (Array.TrueForAll(getOnlyMembers, member => RuntimeTypes.IsFramework(member.Type)))
        {
            return [];
        }

        return plans.Select(plan => plan.WithNestedRefills(getOnlyMembers));
    }

    // A class that derives from a dictionary or a set may hand it a comparer.
    DataMember[] InheritedComparer()
    {
        var property = RuntimeTypes.FrameworkBaseWithState(type)?.GetProperty(nameof(HashSet<>.Comparer));
        return property is null ? [] : [new DataMember(property)];
    }

    static bool HaveSameSources(ConstructorArgument[] arguments, ConstructorArgument[] others) =>
        arguments.Select(SourceKeyOf).SequenceEqual(others.Select(SourceKeyOf));

    // A property that only stores its value counts as the field behind it.
    static (string? Name, bool? IsStored) SourceKeyOf(ConstructorArgument argument) =>
        (argument.Source?.Name, argument.Source?.IsFieldOrAutoProperty);

    /// <summary>Up to three plans, which differ in the members that they set after the constructor.</summary>
    IEnumerable<ObjectPlan> PlansFor(ConstructorInfo? constructor, ConstructorArgument[] arguments)
    {
        // C# wants a required member in the initializer, even if the constructor sets it too.
        var remaining = Array.FindAll(members, member => member.IsRequired || !IsAmong(arguments, member));
        var refilled = Array.FindAll(remaining, IsGetOnlyCollection);

        var remainingSettable = Array.FindAll(remaining, access.CanSet);

        // For a type with a setter that changes other members, or throws.
        var withoutCustomSetters = Array.FindAll(remainingSettable, IsStoredOrRequired);

        // The last choice is for a constructor that does not store its arguments as they are.
        DataMember[][] initializers = [remainingSettable, withoutCustomSetters, settableMembers];
        return initializers
            .DistinctBy(initializer => string.Join(' ', initializer.Select(member => member.Name)))
            .Select(initializer => new ObjectPlan(type, constructor, arguments, initializer, refilled));
    }

    bool IsGetOnly(DataMember member) => !access.CanSet(member) && access.CanGet(member);

    bool IsGetOnlyCollection(DataMember member) => IsGetOnly(member) && CollectionRefills.IsCollection(member);

    static bool IsStoredOrRequired(DataMember member) => member.IsFieldOrAutoProperty || member.IsRequired;

    // By name, so that a property counts as passed when the field behind it is.
    static bool IsAmong(ConstructorArgument[] arguments, DataMember member) =>
        arguments.Any(argument =>
            argument.Source is { } source && ArgumentMatcher.AreNamedAlike(source.Name, member.Name)
        );
}
