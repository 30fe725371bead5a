using System.Reflection;

namespace Comptime.Sandbox.Values;

/// <summary>
/// One way of making a value, such as a constructor, or of filling one that is made already, such as <c>Add</c>.
/// It holds both the C# that is written into the program and a function that does the same in this process.
/// Equal steps are one object (see <see cref="StepCache"/>), and become one <see cref="InstructionForm"/>.
/// </summary>
sealed class ConstructionStep
{
    /// <param name="target">The object to fill, or null for a step that makes a value.</param>
    /// <param name="operands">One value for each slot.</param>
    /// <returns>The value that was made. What a fill returns is ignored.</returns>
    public delegate object? Function(object? target, object?[] operands);

    public static ConstructionStep Null { get; } = new() { Op = ValueOpCode.Null, Type = typeof(object) };

    public required ValueOpCode Op { get; init; }

    /// <summary>The type that the step makes, or fills.</summary>
    public required Type Type { get; init; }

    /// <summary>C# with numbered holes: first the <see cref="Slots"/>, then the <see cref="NamedTypes"/>.</summary>
    public string Template { get; init; } = "";

    /// <summary>The declared type of each operand. An array has one slot, which stands for every element.</summary>
    public Type[] Slots { get; init; } = [];

    /// <summary>The types that the template names.</summary>
    public Type[] NamedTypes { get; init; } = [];

    /// <summary>What each slot adds to the path in a message, such as <c>.Name</c>.</summary>
    public string[] SlotLabels { get; init; } = [];

    /// <summary>The type whose private members the template uses, if any. The code is written inside it.</summary>
    public Type? WrittenWithin { get; init; }

    /// <summary>The name of the project's static field or property that the template reads, or "".</summary>
    public string StaticHolder { get; init; } = "";

    /// <summary>Does in this process what the template will do in the program.</summary>
    public Function Run { get; init; } = (_, operands) => operands.FirstOrDefault();

    public bool HasOnlyScalarSlots => Array.TrueForAll(Slots, RuntimeTypes.IsScalar);

    public bool IsArrayOfScalars => Op == ValueOpCode.Array && RuntimeTypes.IsScalar(Slots[0]);

    /// <summary>Whether the step makes an array whose memory can be copied and compared as it is.</summary>
    public bool IsArrayOfPrimitives => IsArrayOfScalars && Slots[0].IsPrimitive;

    /// <summary>A primitive, a decimal, a string or an enum, which is its own operand.</summary>
    public static ConstructionStep Scalar(Type type)
    {
        return StepCache.GetOrCreate(new(type, "scalar", []), Create);

        ConstructionStep Create() =>
            new()
            {
                Op = ValueOpCode.Scalar,
                Type = type,
                Slots = [type],
            };
    }

    /// <summary>An array of any rank, whose operands are its elements.</summary>
    public static ConstructionStep NewArray(Type arrayType)
    {
        return StepCache.GetOrCreate(new(arrayType, "array", []), Create);

        ConstructionStep Create() =>
            new()
            {
                Op = ValueOpCode.Array,
                Type = arrayType,
                Slots = [arrayType.GetElementType()!],
            };
    }

    /// <summary>Gives a value the static type that it was declared with.</summary>
    public static ConstructionStep Cast(Type type)
    {
        return StepCache.GetOrCreate(new(type, "cast", []), Create);

        ConstructionStep Create() =>
            new()
            {
                Op = ValueOpCode.Make,
                Type = type,
                Template = "{0}",
                Slots = [type],
            };
    }

    /// <summary>The C# that a <c>[ComptimeLiteral]</c> method returned. Its braces are text, and not holes.</summary>
    public static ConstructionStep CustomLiteral(Type type, string code)
    {
        return StepCache.GetOrCreate(new(type, code, []), Create);

        ConstructionStep Create() =>
            new()
            {
                Op = ValueOpCode.Custom,
                Type = type,
                Template = code.Replace("{", "{{").Replace("}", "}}"),
            };
    }

    /// <summary>A call of a public constructor.</summary>
    public static ConstructionStep New(Type type, Type[] operandTypes)
    {
        return StepCache.GetOrCreate(new(type, "new", operandTypes), Create);

        ConstructionStep Create()
        {
            var constructor = type.GetConstructor(operandTypes) ?? throw new MissingMethodException(type.Name, ".ctor");
            var slots = MethodSignatures.ParameterTypesOf(constructor);
            var typeHole = TemplateHoles.At(slots.Length);
            var argumentHoles = TemplateHoles.List(first: 0, slots.Length);
            return new()
            {
                Op = ValueOpCode.Make,
                Type = type,
                Template = $"new {typeHole}({argumentHoles})",
                Slots = slots,
                NamedTypes = [type],
                Run = (_, operands) => constructor.Invoke(operands),
            };
        }
    }

    /// <summary>A call of a public static method.</summary>
    public static ConstructionStep Call(Type owner, string methodName, Type[] typeArguments, Type[] operandTypes)
    {
        return StepCache.GetOrCreate(new(owner, methodName, [.. typeArguments, .. operandTypes]), Create);

        ConstructionStep Create()
        {
            var methods = owner.GetMethods(BindingFlags.Public | BindingFlags.Static);
            var method = MethodSignatures.FindOverload(methods, methodName, typeArguments, operandTypes);
            if (method is null)
            {
                throw new MissingMethodException(owner.Name, methodName);
            }

            var argumentHoles = TemplateHoles.List(first: 0, operandTypes.Length);
            var ownerHole = TemplateHoles.At(operandTypes.Length);
            var typeArgumentList = "";
            if (typeArguments.Length > 0)
            {
                typeArgumentList = $"<{TemplateHoles.List(first: operandTypes.Length + 1, typeArguments.Length)}>";
            }

            return new()
            {
                Op = ValueOpCode.Make,
                Type = method.ReturnType,
                Template = $"{ownerHole}.{methodName}{typeArgumentList}({argumentHoles})",
                Slots = MethodSignatures.ParameterTypesOf(method),
                NamedTypes = [owner, .. typeArguments],
                Run = (_, operands) => method.Invoke(null, operands),
            };
        }
    }

    /// <summary>An expression that is no single call, such as <c>{0}.Keys</c>.</summary>
    /// <param name="template">The expression, with holes.</param>
    /// <param name="function">Does the same as the expression. Its parameters are the slots.</param>
    /// <param name="namedTypes">The types for the holes after the slots.</param>
    public static ConstructionStep Expression(string template, Delegate function, Type[] namedTypes)
    {
        var resultType = function.Method.ReturnType;
        return StepCache.GetOrCreate(new(resultType, template, namedTypes), Create);

        ConstructionStep Create() =>
            new()
            {
                Op = ValueOpCode.Make,
                Type = resultType,
                Template = template,
                Slots = MethodSignatures.ParameterTypesOf(function.Method),
                NamedTypes = namedTypes,
                Run = (_, operands) => function.DynamicInvoke(operands),
            };
    }

    /// <summary>The declared type of an operand.</summary>
    public Type SlotOf(int operandIndex) => Op == ValueOpCode.Array ? Slots[0] : Slots[operandIndex];

    /// <summary>The recipe that applies this step to some operands.</summary>
    public Recipe With(params object?[] operands) => new(this, operands);
}
