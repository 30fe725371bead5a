using System.Reflection;

namespace Comptime.Sandbox.Values;

/// <summary>Guesses which member of an object holds what was passed for each parameter of a constructor.</summary>
/// <param name="type">The type of the object.</param>
/// <param name="members">Its readable properties, then its fields.</param>
sealed class ArgumentMatcher(Type type, DataMember[] members)
{
    /// <returns>Null if some parameter is <c>ref</c> or <c>out</c>, or has neither a member nor a default.</returns>
    public ConstructorArgument[]? TryMatchByName(ConstructorInfo constructor) =>
        TryMatch(constructor, parameter => new(parameter, FindByName(parameter)));

    /// <summary>Matches each parameter with the field that the constructor stores it in, or else by name.</summary>
    /// <inheritdoc cref="TryMatchByName"/>
    public ConstructorArgument[]? TryMatchByFlow(ConstructorInfo constructor, ConstructorFlow flow) =>
        TryMatch(constructor, parameter => MatchByFlow(parameter, flow));

    /// <summary>As <see cref="TryMatchByFlow"/>, with guesses for the parameters that are not stored.</summary>
    /// <returns>Null also if there is nothing to guess.</returns>
    public ConstructorArgument[]? TryMatchWithGuesses(ConstructorInfo constructor, ConstructorFlow flow)
    {
        var arguments = TryMatch(constructor, parameter => MatchOrGuess(parameter, flow));
        return arguments is not null && arguments.Any(argument => argument.Guesses is not null) ? arguments : null;
    }

    /// <summary>Takes <c>Port</c>, <c>_port</c> and <c>m_port</c> all for <c>port</c>.</summary>
    public static bool AreNamedAlike(string memberName, string otherName)
    {
        var withoutPrefix = memberName.StartsWith("m_", StringComparison.Ordinal) ? memberName[2..] : memberName;
        return withoutPrefix.Trim('_').Equals(otherName.Trim('_'), StringComparison.OrdinalIgnoreCase);
    }

    static ConstructorArgument[]? TryMatch(ConstructorInfo constructor, Func<ParameterInfo, ConstructorArgument> match)
    {
        var arguments = new List<ConstructorArgument>();
        foreach (var parameter in constructor.GetParameters())
        {
            var argument = match(parameter);
            var hasValue = argument.Source is not null || argument.Guesses is not null || parameter.HasDefaultValue;
            var isRefOrOut = parameter.ParameterType.IsByRef && !parameter.IsIn;
            if (!hasValue || isRefOrOut)
            {
                return null;
            }

            arguments.Add(argument);
        }

        return [.. arguments];
    }

    ConstructorArgument MatchByFlow(ParameterInfo parameter, ConstructorFlow flow) =>
        new(parameter, FindByFlow(parameter, flow) ?? FindByName(parameter));

    ConstructorArgument MatchOrGuess(ParameterInfo parameter, ConstructorFlow flow)
    {
        var argument = MatchByFlow(parameter, flow);
        var guesses = new ArgumentGuesses(parameter, FieldsReachedBy(parameter, flow));
        var isStored = argument.Source is not null && flow.Stores(parameter);
        if (isStored || !guesses.ExistFor(type))
        {
            return argument;
        }

        return argument with
        {
            Guesses = guesses,
        };
    }

    DataMember[] FieldsReachedBy(ParameterInfo parameter, ConstructorFlow flow) =>
        flow.FieldsReachedBy(parameter)
            .SelectMany(field => members.Where(member => member.Info.HasSameMetadataDefinitionAs(field)))
            .Distinct()
            .ToArray();

    DataMember? FindByFlow(ParameterInfo parameter, ConstructorFlow flow)
    {
        // A copy constructor reads the fields of its argument, and keeps no reference to it.
        var parameterType = MethodSignatures.TypeOf(parameter);
        if (parameterType == type && !flow.Stores(parameter))
        {
            return null;
        }

        var reached = FieldsReachedBy(parameter, flow);
        return Array.Find(reached, field => ConstructorArgument.CanComeFrom(field.Type, parameterType))
            ?? Array.Find(reached, field => ConstructorArgument.CanConvert(field.Type, parameterType))
            ?? reached.Select(field => FindWithin(field, parameter)).FirstOrDefault(part => part is not null);
    }

    // For a constructor that hands its parameter on, as in size = new Size(width, height).
    static DataMember? FindWithin(DataMember field, ParameterInfo parameter)
    {
        if (RuntimeTypes.IsFramework(field.Type))
        {
            return null;
        }

        var matcher = new ArgumentMatcher(field.Type, RuntimeTypes.FieldsOf(field.Type));
        return matcher.FindByName(parameter)?.Within(field);
    }

    /// <summary>The member that is named like a parameter, or else the only field of its type.</summary>
    DataMember? FindByName(ParameterInfo parameter)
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
}
