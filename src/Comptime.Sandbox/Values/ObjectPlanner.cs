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
        members = [.. ReadablePropertiesOf(type), .. RuntimeTypes.FieldsOf(type)];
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
            throw new UnwritableValueException(
                $"{RuntimeTypes.DisplayName(type)} has no accessible constructor "
                    + "whose parameters match its fields or properties in name and type"
            );
        }

        return [.. plans];
    }

    static bool IsPlainData(Type type)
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

    // Of a property and the one that it overrides or hides, only the most derived is kept.
    static IEnumerable<DataMember> ReadablePropertiesOf(Type type) =>
        RuntimeTypes
            .SelfAndOwnBases(type)
            .SelectMany(declaringType => declaringType.GetProperties(DataMember.DeclaredInstanceMembers))
            .Where(CanReadByReflection)
            .DistinctBy(property => property.Name)
            .Select(property => new DataMember(property));

    static bool CanReadByReflection(PropertyInfo property) =>
        property.CanRead
        && !property.PropertyType.IsByRefLike
        && !property.PropertyType.IsByRef
        && property.GetIndexParameters().Length == 0;

    List<ObjectPlan> PlansForAllConstructors()
    {
        var plans = new List<ObjectPlan>();
        var constructors = type.GetConstructors(DataMember.DeclaredInstanceMembers)
            .Where(access.CanUse)
            .OrderByDescending(constructor => constructor.GetParameters().Length);
        foreach (var constructor in constructors)
        {
            if (TryMatchArguments(constructor) is { } arguments)
            {
                plans.AddRange(PlansFor(constructor, arguments));
            }
        }

        var hasImplicitConstructor = type.IsValueType && type.GetConstructor(Type.EmptyTypes) is null;
        if (hasImplicitConstructor)
        {
            plans.AddRange(PlansFor(constructor: null, arguments: []));
        }

        return plans;
    }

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

    bool IsGetOnlyCollection(DataMember member) =>
        !access.CanSet(member) && access.CanGet(member) && CollectionRefills.IsCollection(member);

    static bool IsStoredOrRequired(DataMember member) => member.IsFieldOrAutoProperty || member.IsRequired;

    // By name, so that a property counts as passed when the field behind it is.
    static bool IsAmong(ConstructorArgument[] arguments, DataMember member) =>
        arguments.Any(argument => argument.Source is { } source && AreNamedAlike(source.Name, member.Name));

    /// <returns>Null if some parameter is <c>ref</c> or <c>out</c>, or has neither a member nor a default.</returns>
    ConstructorArgument[]? TryMatchArguments(ConstructorInfo constructor)
    {
        var arguments = new List<ConstructorArgument>();
        foreach (var parameter in constructor.GetParameters())
        {
            var source = FindSourceOf(parameter);
            var hasValue = source is not null || parameter.HasDefaultValue;
            var isRefOrOut = parameter.ParameterType.IsByRef && !parameter.IsIn;
            if (!hasValue || isRefOrOut)
            {
                return null;
            }

            arguments.Add(new ConstructorArgument(parameter, source));
        }

        return [.. arguments];
    }

    /// <summary>The member that is named like a parameter, or else the only field of its type.</summary>
    DataMember? FindSourceOf(ParameterInfo parameter)
    {
        var parameterType = MethodSignatures.TypeOf(parameter);
        var candidates = Array.FindAll(members, member => ConstructorArgument.CanComeFrom(member.Type, parameterType));
        if (Array.Find(candidates, member => AreNamedAlike(member.Name, parameter.Name!)) is { } namedAlike)
        {
            return namedAlike;
        }

        // This is a copy constructor, and a field of the same type, such as the next in a list, is not what it took.
        if (parameterType == type)
        {
            return null;
        }

        var fields = Array.FindAll(candidates, member => member.Info is FieldInfo && member.Type == parameterType);
        if (fields is [var onlyField])
        {
            return onlyField;
        }

        return null;
    }

    /// <summary>Takes <c>Port</c>, <c>_port</c> and <c>m_port</c> all for <c>port</c>.</summary>
    static bool AreNamedAlike(string memberName, string otherName)
    {
        var withoutPrefix = memberName.StartsWith("m_", StringComparison.Ordinal) ? memberName[2..] : memberName;
        return withoutPrefix.Trim('_').Equals(otherName.Trim('_'), StringComparison.OrdinalIgnoreCase);
    }
}
