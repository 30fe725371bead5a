using System.Reflection;

namespace Comptime.Sandbox.Values;

/// <summary>
/// One way of making or filling something, both as C# and as a function that does the same here.
/// Equal makers are one object, and become one <see cref="InstructionForm"/>.
/// </summary>
sealed class ConstructionStep
{
    static readonly Dictionary<Signature, ConstructionStep> Known = [];

    public required ValueOpCode Op { get; init; }

    public required Type Type { get; init; }

    public string Template { get; init; } = "";

    public Type[] Slots { get; init; } = [];

    public Type[] Types { get; init; } = [];

    /// <summary>What each slot adds to the path in a message, such as <c>.Name</c>.</summary>
    public string[] Labels { get; init; } = [];

    public Type? Within { get; init; }

    /// <summary>Gets the object to fill, if any, and the operands.</summary>
    public Func<object?, object?[], object?> Run { get; init; } = (_, operands) => operands.FirstOrDefault();

    public static ConstructionStep Null { get; } = new() { Op = ValueOpCode.Null, Type = typeof(object) };

    public static ConstructionStep Scalar(Type type) => Once(new(type, "scalar", []), () => new()
            {
                Op = ValueOpCode.Scalar,
                Type = type,
                Slots = [type],
            });

    public static ConstructionStep Array(Type type) => Once(new(type, "array", []), () => new()
            {
                Op = ValueOpCode.Array,
                Type = type,
                Slots = [type.GetElementType()!],
            });

    /// <summary>Gives a value the static type that it was declared with.</summary>
    public static ConstructionStep Cast(Type type) => Once(new(type, "cast", []), () => new()
            {
                Op = ValueOpCode.Make,
                Type = type,
                Template = "{0}",
                Slots = [type],
            });

    public static ConstructionStep Custom(Type type, string code) => Once(new(type, code, []), () => new()
            {
                Op = ValueOpCode.Custom,
                Type = type,
                Template = code.Replace("{", "{{").Replace("}", "}}"),
            });

    /// <summary>A public constructor.</summary>
    public static ConstructionStep New(Type type, Type[] operands) => Once(new(type, "new", operands), () =>
        {
            var constructor = type.GetConstructor(operands) ?? throw new MissingMethodException(type.Name, ".ctor");
            var slots = SlotsOf(constructor);
            return new()
            {
                Op = ValueOpCode.Make,
                Type = type,
                Template = $"new {{{slots.Length}}}({Holes(0, slots.Length)})",
                Slots = slots,
                Types = [type],
                Run = (_, values) => constructor.Invoke(values),
            };
        });

    /// <summary>A public static method.</summary>
    public static ConstructionStep Call(Type owner, string name, Type[] typeArguments, Type[] operands) =>
        Once(new(owner, name, [.. typeArguments, .. operands]), () =>
        {
            var method = Overload(
                owner.GetMethods(BindingFlags.Public | BindingFlags.Static),
                name,
                typeArguments,
                operands
            ) ?? throw new MissingMethodException(owner.Name, name);
            var generic = typeArguments.Length == 0 ? "" : $"<{Holes(operands.Length + 1, typeArguments.Length)}>";
            return new()
            {
                Op = ValueOpCode.Make,
                Type = method.ReturnType,
                Template = $"{{{operands.Length}}}.{name}{generic}({Holes(0, operands.Length)})",
                Slots = SlotsOf(method),
                Types = [owner, .. typeArguments],
                Run = (_, values) => method.Invoke(null, values),
            };
        });

    /// <summary>C# that is no single call, with the function that does the same. Its parameters are the slots.</summary>
    public static ConstructionStep Code(string template, Delegate run, Type[] types) =>
        Once(new(run.Method.ReturnType, template, types), () => new()
            {
                Op = ValueOpCode.Make,
                Type = run.Method.ReturnType,
                Template = template,
                Slots = SlotsOf(run.Method),
                Types = types,
                Run = (_, values) => run.DynamicInvoke(values),
            });

    /// <summary>A public method of the object, or of one of its members. Null if there is none.</summary>
    public static ConstructionStep? Fill(Type owner, DataMember? member, string name, params Type[] operands)
    {
        var path = member is null ? "" : "." + member.Code;
        if (Known.TryGetValue(new(owner, $"{path}.{name}", operands), out var known))
        {
            return known;
        }

        var target = member?.Type ?? owner;
        var methods = target.IsInterface
            ? target.GetInterfaces().Append(target).SelectMany(type => type.GetMethods())
            : target.GetMethods();
        return Overload(methods, name, [], operands) is not { } method
            ? null
            : Known[new(owner, $"{path}.{name}", operands)] = new()
            {
                Op = ValueOpCode.Fill,
                Type = owner,
                Template = $"{path}.{name}({Holes(0, operands.Length)})",
                Slots = SlotsOf(method),
                Run = (self, values) => method.Invoke(member is null ? self : member.Get(self!), values),
            };
    }

    /// <summary>Sets a member of an object that is made already.</summary>
    public static ConstructionStep Assign(Type owner, DataMember member) =>
        Once(new(owner, member.Name + "=", []), () => new()
            {
                Op = ValueOpCode.Fill,
                Type = owner,
                Template = $".{member.Code} = {{0}}",
                Slots = [member.Type],
                Labels = ["." + member.Name],
                Run = (self, values) => member.Set(self!, values[0]),
            });

    public static ConstructionStep Once(Signature signature, Func<ConstructionStep> make) =>
        Known.TryGetValue(signature, out var step) ? step : Known[signature] = make();

    public static string Holes(int first, int count) =>
        string.Join(", ", Enumerable.Range(first, count).Select(hole => $"{{{hole}}}"));

    public static Type[] SlotsOf(MethodBase method) =>
        [
            .. method
                .GetParameters()
                .Select(parameter =>
                    parameter.ParameterType.IsByRef
                        ? parameter.ParameterType.GetElementType()!
                        : parameter.ParameterType
                ),
        ];

    public Type SlotOf(int operand) => Slots[Op == ValueOpCode.Array ? 0 : operand];

    public Recipe With(params object?[] operands) => new(this, operands);

    static MethodInfo? Overload(IEnumerable<MethodInfo> methods, string name, Type[] typeArguments, Type[] operands)
    {
        MethodBase[] candidates =
        [
            .. methods
                .Where(method =>
                    method.Name == name
                    && method.GetParameters().Length == operands.Length
                    && method.GetGenericArguments().Length == typeArguments.Length
                )
                .Select(method => method.IsGenericMethod ? method.MakeGenericMethod(typeArguments) : method),
        ];
        return candidates.Length == 0
            ? null
            : (MethodInfo?)Type.DefaultBinder.SelectMethod(BindingFlags.Default, candidates, operands, null);
    }

    public sealed record Signature(Type Type, string Name, Type[] Types)
    {
        public bool Equals(Signature? other) =>
            other is not null && Type == other.Type && Name == other.Name && Types.AsSpan().SequenceEqual(other.Types);

        public override int GetHashCode() => HashCode.Combine(Type, Name, Types.Length, Types.LastOrDefault());
    }
}
