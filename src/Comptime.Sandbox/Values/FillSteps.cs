using System.Collections;
using System.Reflection;

namespace Comptime.Sandbox.Values;

/// <summary>The steps that change an object after it is made. Each template follows the object's name.</summary>
static class FillSteps
{
    /// <summary>A call of a public method, as in <c>.Add({0})</c> or <c>.Tags.Add({0})</c>.</summary>
    /// <param name="owner">The type of the object.</param>
    /// <param name="member">The member that the method is called on, or null for the object itself.</param>
    /// <param name="methodName">The name of the method.</param>
    /// <param name="operandTypes">The types that pick its overload.</param>
    /// <returns>Null if there is no such method.</returns>
    public static ConstructionStep? FindCall(
        Type owner,
        DataMember? member,
        string methodName,
        params Type[] operandTypes
    )
    {
        var methodPath = member is null ? $".{methodName}" : $".{member.Identifier}.{methodName}";
        var key = new StepCache.Key(owner, methodPath, operandTypes);
        if (StepCache.Find(key) is { } cached)
        {
            return cached;
        }

        var methods = PublicMethodsOf(member?.Type ?? owner);
        var method = MethodSignatures.FindOverload(methods, methodName, typeArguments: [], operandTypes);
        if (method is null)
        {
            return null;
        }

        var step = new ConstructionStep
        {
            Op = ValueOpCode.Fill,
            Type = owner,
            Template = $"{methodPath}({TemplateHoles.List(first: 0, operandTypes.Length)})",
            Slots = MethodSignatures.ParameterTypesOf(method),
            Run = (target, operands) =>
            {
                var receiver = member is null ? target : member.Get(target!);
                return method.Invoke(receiver, operands);
            },
        };
        StepCache.Store(key, step);
        return step;
    }

    /// <summary>An assignment to a member, as in <c>.Name = {0}</c>.</summary>
    public static ConstructionStep Assign(Type owner, DataMember member)
    {
        return StepCache.GetOrCreate(new(owner, member.Name + "=", []), Create);

        ConstructionStep Create() =>
            new()
            {
                Op = ValueOpCode.Fill,
                Type = owner,
                Template = $".{member.Identifier} = {{0}}",
                Slots = [member.Type],
                SlotLabels = [member.Label],
                Run = (target, operands) => member.Set(target!, operands[0]),
            };
    }

    /// <summary>An assignment to an element of an array that a member holds, as in <c>.Cells[{0}] = {1}</c>.</summary>
    public static ConstructionStep AssignElement(Type owner, DataMember arrayMember, Type elementType)
    {
        return StepCache.GetOrCreate(new(owner, arrayMember.Name + "[]", []), Create);

        ConstructionStep Create() =>
            new()
            {
                Op = ValueOpCode.Fill,
                Type = owner,
                Template = $".{arrayMember.Identifier}[{{0}}] = {{1}}",
                Slots = [typeof(int), elementType],
                Run = (target, operands) =>
                {
                    var index = (int)operands[0]!;
                    if (arrayMember.Get(target!) is not IList array || index >= array.Count)
                    {
                        throw new UnwritableValueException(
                            $"no accessible constructor of {RuntimeTypes.DisplayName(owner)} is known to give "
                                + $"its get-only array '{arrayMember.Name}' the same length"
                        );
                    }

                    array[index] = operands[1];
                    return null;
                },
            };
    }

    static IEnumerable<MethodInfo> PublicMethodsOf(Type type)
    {
        // Reflection gives a class its inherited methods, but not an interface.
        if (type.IsInterface)
        {
            return type.GetInterfaces().Append(type).SelectMany(contract => contract.GetMethods());
        }

        return type.GetMethods();
    }
}
