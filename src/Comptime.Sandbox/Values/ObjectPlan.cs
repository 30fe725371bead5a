using System.Reflection;

namespace Comptime.Sandbox.Values;

/// <summary>A guess at how to rebuild objects of a type: a constructor, the members to set after it, and the collections to refill.</summary>
sealed class ObjectPlan
{
    static readonly Dictionary<Type, ObjectPlan[]> Known = [];
    static MemberAccessScope access = new(typeof(object).Assembly, []);

    readonly ConstructionStep step;
    readonly Func<object, object?>[] sources;
    readonly DataMember[] refilled;

    ObjectPlan(
        Type type,
        ConstructorInfo? constructor,
        DataMember?[] arguments,
        DataMember[] set,
        DataMember[] refilled
    )
    {
        var parameters = constructor?.GetParameters() ?? [];
        var count = arguments.Length + set.Length;
        var initializer = string.Join(
            ", ",
            set.Select((member, index) => $"{member.Code} = {{{arguments.Length + index}}}")
        );
        this.refilled = refilled;
        sources =
        [
            .. arguments.Select(
                (member, index) =>
                    member is null
                        ? _ => DefaultOf(parameters[index])
                        : new Func<object, object?>(owner =>
                            Sequences.Fit(member.Get(owner), parameters[index].ParameterType)
                        )
            ),
            .. set.Select(member => new Func<object, object?>(member.Get)),
        ];
        step = new()
        {
            Op = ValueOpCode.Make,
            Type = type,
            Template =
                $"new {{{count}}}({ConstructionStep.Holes(0, arguments.Length)})"
                + (set.Length > 0 ? $" {{{{ {initializer} }}}}" : ""),
            Slots =
            [
                .. constructor is null ? [] : ConstructionStep.SlotsOf(constructor),
                .. set.Select(member => member.Type),
            ],
            Types = [type],
            Labels = [.. arguments.Concat(set).Select(member => "." + member?.Name)],
            Within = set.Select(member => member.Info)
                .Append(constructor)
                .OfType<MemberInfo>()
                .FirstOrDefault(access.IsPrivilege)
                ?.DeclaringType,
            Run = (_, values) =>
                set.Index()
                    .Aggregate(
                        constructor is null
                            ? Activator.CreateInstance(type)!
                            : constructor.Invoke(values[..arguments.Length]),
                        (made, member) => member.Item.Set(made, values[arguments.Length + member.Index])
                    ),
        };
    }

    /// <summary>Sets which members the written code will be able to use.</summary>
    public static void Use(MemberAccessScope rules)
    {
        access = rules;
        Known.Clear();
    }

    /// <summary>The plans for a value's type, the likeliest first.</summary>
    /// <exception cref="UnwritableValueException">There is none.</exception>
    public static ObjectPlan[] For(object value)
    {
        var type = value.GetType();
        if (Known.TryGetValue(type, out var known))
        {
            return known;
        }

        // Trying the constructors of a framework class could open a file or start a thread.
        if (
            (RuntimeTypes.IsFramework(type) && !type.IsValueType)
            || value is Delegate or Stream
            || type.Name.StartsWith("<>", StringComparison.Ordinal)
            || type.Name.Contains(">d__")
            || RuntimeTypes.HasRawMemory(type)
        )
        {
            throw UnwritableValueException.Unsupported(type);
        }

        ObjectPlan[] plans = [.. Plans(type)];
        return Known[type] =
            plans.Length > 0
                ? plans
                : throw new UnwritableValueException(
                    $"{RuntimeTypes.Show(type)} has no accessible constructor whose parameters match its fields or properties in name and type"
                );
    }

    public Recipe Describe(object value) =>
        new(step, Array.ConvertAll(sources, source => source(value)))
        {
            Plan = this,
            Fills =
                refilled.Length == 0 && RuntimeTypes.FrameworkBase(step.Type) is null
                    ? []
                    : [.. CollectionRefills.Of(value, refilled)],
        };

    static IEnumerable<ObjectPlan> Plans(Type type)
    {
        DataMember[] members =
        [
            .. RuntimeTypes
                .OwnLevels(type)
                .SelectMany(level => level.GetProperties(DataMember.Declared))
                .Where(property =>
                    property is { CanRead: true, PropertyType: { IsByRefLike: false, IsByRef: false } }
                    && property.GetIndexParameters().Length == 0
                )
                .DistinctBy(property => property.Name)
                .Select(property => new DataMember(property)),
            .. RuntimeTypes.FieldsOf(type),
        ];
        var settable = Array.FindAll(members, access.CanSet);
        var constructors = type.GetConstructors(DataMember.Declared)
            .Where(access.CanUse)
            .OrderByDescending(constructor => constructor.GetParameters().Length)
            .Cast<ConstructorInfo?>();
        foreach (
            var constructor in type.IsValueType && type.GetConstructor([]) is null
                ? constructors.Append(null)
                : constructors
        )
        {
            if (Arguments(constructor, members) is not { } arguments)
            {
                continue;
            }

            bool IsLeft(DataMember member) =>
                member.IsRequired
                || !Array.Exists(arguments, argument =>
                    argument is not null && AreNamedAlike(argument.Name, member.Name)
                );
            var refilled = Array.FindAll(members, member =>
                IsLeft(member) && !access.CanSet(member) && access.CanGet(member) && CollectionRefills.Suits(member)
            );
            DataMember[][] choices =
            [
                Array.FindAll(settable, IsLeft),
                Array.FindAll(settable, member => IsLeft(member) && (member.IsPlain || member.IsRequired)),
                settable,
            ];
            foreach (var set in choices.DistinctBy(choice => string.Join(' ', choice.Select(member => member.Name))))
            {
                yield return new(type, constructor, arguments, set, refilled);
            }
        }
    }

    /// <returns>The member that feeds each parameter, or null for its default. Null if some parameter has neither.</returns>
    static DataMember?[]? Arguments(ConstructorInfo? constructor, DataMember[] members)
    {
        var arguments = new List<DataMember?>();
        foreach (var (parameter, slot) in constructor?.GetParameters().Zip(ConstructionStep.SlotsOf(constructor)) ?? [])
        {
            var fitting = Array.FindAll(members, member =>
                slot.IsAssignableFrom(member.Type)
                || (!member.Type.IsValueType && member.Type.IsAssignableFrom(slot))
                || Sequences.CanCopy(member.Type, slot)
            );
            var source = Array.Find(fitting, member => AreNamedAlike(member.Name, parameter.Name!))
                ?? (
                    Array.FindAll(fitting, member => member.Info is FieldInfo && member.Type == slot) is [var only]
                    && slot != constructor!.DeclaringType
                        ? only
                        : null
                );
            if ((source is null && !parameter.HasDefaultValue) || (parameter.ParameterType.IsByRef && !parameter.IsIn))
            {
                return null;
            }

            arguments.Add(source);
        }

        return [.. arguments];
    }

    static object? DefaultOf(ParameterInfo parameter) =>
        parameter.DefaultValue
        ?? (parameter.ParameterType.IsValueType ? Array.CreateInstance(parameter.ParameterType, 1).GetValue(0) : null);

    static bool AreNamedAlike(string member, string parameter) =>
        (member.StartsWith("m_", StringComparison.Ordinal) ? member[2..] : member)
            .Trim('_')
            .Equals(parameter.Trim('_'), StringComparison.OrdinalIgnoreCase);
}
