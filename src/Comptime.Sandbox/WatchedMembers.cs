using System.Collections.Concurrent;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using Comptime.Sandbox.Values;

namespace Comptime.Sandbox;

/// <summary>The methods and fields that reflection may reach without hiding an input.</summary>
static class WatchedMembers
{
    static readonly ConcurrentDictionary<MemberInfo, bool> Verdicts = [];
    static readonly ConcurrentDictionary<Assembly, bool> WovenAssemblies = [];

    /// <summary>The way to the engine, which has the table of the framework's calls.</summary>
    public static EngineLink Link { get; set; } = null!;

    /// <summary>Whether a member is pure, or reports its inputs by itself.</summary>
    public static bool Contains(MemberInfo member) =>
        member is DynamicMethod || Verdicts.GetOrAdd(member, IsWatchedOrPure);

    static bool IsWatchedOrPure(MemberInfo member)
    {
        if (member.DeclaringType is not { } type)
        {
            return false;
        }

        if (type.IsArray || member is FieldInfo { IsLiteral: true })
        {
            return true;
        }

        if (IsWoven(type.Assembly))
        {
            return ReportsItself(member);
        }

        return RuntimeTypes.IsFramework(type) && IsPure(member, type);
    }

    static bool ReportsItself(MemberInfo member) =>
        member switch
        {
            // A library may have filled the field from a file, in an earlier job.
            FieldInfo { IsStatic: true } => member.Module.Assembly == Assembly.GetEntryAssembly(),
            MethodBase method => !method.Attributes.HasFlag(MethodAttributes.PinvokeImpl)
                && !method.IsDefined(typeof(UnsafeAccessorAttribute), inherit: false),
            _ => true,
        };

    public static bool IsWoven(Assembly assembly) => WovenAssemblies.GetOrAdd(assembly, RefersToGuard);

    static bool RefersToGuard(Assembly assembly) =>
        !assembly.IsDynamic && assembly.GetReferencedAssemblies().Any(name => name.Name == "Comptime.Sandbox");

    static bool IsPure(MemberInfo member, Type type)
    {
        while (type.DeclaringType is { } outer)
        {
            type = outer;
        }

        var firstParameter = (member as MethodBase)?.GetParameters().FirstOrDefault();
        string?[] names = [type.Namespace, type.Name, member.Name, firstParameter?.ParameterType.Name];
        return Link.Request(SandboxRequestKind.Effect, string.Join('\n', names)).Text == nameof(CallEffect.Pure);
    }
}
