using Comptime.Engine.Calls;
using Comptime.Protocol.Sandboxing;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Comptime.Tests.Harness;

/// <summary>Follows the IL of a runtime's assemblies, to find where a member leaves the process.</summary>
sealed class FrameworkCode : IDisposable
{
    readonly ReferenceResolver resolver;
    readonly IReadOnlyList<string> files;
    readonly Dictionary<MethodDefinition, List<MethodDefinition>> calleesByMethod = [];
    readonly Dictionary<MethodDefinition, CallEffect> effectsByMethod = [];
    readonly Dictionary<MethodReference, MethodDefinition?> definitions = [];

    public FrameworkCode(IReadOnlyList<string> files)
    {
        this.files = files;
        resolver = new ReferenceResolver(files);
    }

    public void Dispose() => resolver.Dispose();

    /// <summary>Such as <c>File.Exists</c> or <c>Interop/Sys.Stat</c>, whatever the overload.</summary>
    public static string NameOf(MethodDefinition method)
    {
        var type = method.DeclaringType.FullName;
        var outermost = type.Split('/')[0];
        return $"{type[(outermost.LastIndexOf('.') + 1)..]}.{method.Name}";
    }

    public IEnumerable<MethodDefinition> PublicMethods() =>
        files
            .Select(file => resolver.Resolve(new AssemblyNameReference(Path.GetFileNameWithoutExtension(file), new())))
            .SelectMany(assembly => assembly.MainModule.GetTypes())
            .Where(IsPublic)
            .SelectMany(type => type.Methods)
            .Where(IsPublic);

    /// <summary>What the call table says of a method. One that no program can name is unknown.</summary>
    public CallEffect EffectOf(MethodDefinition method)
    {
        if (!effectsByMethod.TryGetValue(method, out var effect))
        {
            effect = IsPublic(method) ? CallTable.Classify(Callee.Of(method)) : CallEffect.Unknown;
            effectsByMethod.Add(method, effect);
        }

        return effect;
    }

    /// <summary>
    /// The native functions that a member reaches, and the public members that the table knows. The search stops at
    /// those, since each is judged by itself.
    /// </summary>
    /// <param name="member">Where to start.</param>
    /// <param name="isHarmless">Says whether a call, from its first argument to its second, needs no following.</param>
    public IEnumerable<Exit> ExitsOf(MethodDefinition member, Func<MethodDefinition, MethodDefinition, bool> isHarmless)
    {
        var seen = new HashSet<MethodDefinition> { member };
        var pending = new Queue<(MethodDefinition Method, string Route)>([(member, NameOf(member))]);
        while (pending.TryDequeue(out var caller))
        {
            foreach (var callee in CalleesOf(caller.Method))
            {
                if (seen.Contains(callee) || isHarmless(caller.Method, callee))
                {
                    continue;
                }

                seen.Add(callee);
                var route = $"{caller.Route} > {NameOf(callee)}";
                if (callee.IsPInvokeImpl || EffectOf(callee) != CallEffect.Unknown)
                {
                    yield return new Exit(callee, route);
                }
                else
                {
                    pending.Enqueue((callee, route));
                }
            }
        }
    }

    List<MethodDefinition> CalleesOf(MethodDefinition method)
    {
        if (calleesByMethod.TryGetValue(method, out var callees))
        {
            return callees;
        }

        callees = [.. StateMachineOf(method)];
        foreach (var instruction in method.Body?.Instructions ?? [])
        {
            if (instruction.Operand is MethodReference reference && Resolve(reference) is { } callee)
            {
                callees.Add(callee);

                // Whoever gets an object of a hidden class can call its overrides, which no table can name.
                if (instruction.OpCode == OpCodes.Newobj && !IsPublic(callee.DeclaringType))
                {
                    callees.AddRange(callee.DeclaringType.Methods.Where(other => other.IsVirtual));
                }
            }
            else if (instruction.OpCode == OpCodes.Ldsfld || instruction.OpCode == OpCodes.Ldsflda)
            {
                var owner = ((FieldReference)instruction.Operand).DeclaringType.Resolve();
                callees.AddRange(owner.Methods.Where(other => other.Name == ".cctor"));
            }
        }

        calleesByMethod.Add(method, callees);
        return callees;
    }

    MethodDefinition? Resolve(MethodReference reference)
    {
        if (!definitions.TryGetValue(reference, out var definition))
        {
            definition = reference.Resolve();
            definitions.Add(reference, definition);
        }

        return definition;
    }

    // The body of an async method is in a struct that the compiler names after it.
    static IEnumerable<MethodDefinition> StateMachineOf(MethodDefinition method) =>
        (method.Body?.Variables ?? [])
            .Select(variable => variable.VariableType.GetElementType())
            .OfType<TypeDefinition>()
            .Where(type => type.Name.StartsWith('<'))
            .SelectMany(type => type.Methods)
            .Where(other => other.Name == "MoveNext");

    static bool IsPublic(MethodDefinition method) =>
        (method.IsPublic || method.IsFamily || method.IsFamilyOrAssembly) && IsPublic(method.DeclaringType);

    static bool IsPublic(TypeDefinition type) => type.IsPublic || (type.IsNestedPublic && IsPublic(type.DeclaringType));

    /// <param name="Method">A native function, or a public member that the call table knows.</param>
    /// <param name="Route">The calls that lead to it.</param>
    public sealed record Exit(MethodDefinition Method, string Route);
}
