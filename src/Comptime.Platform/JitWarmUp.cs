using System.Reflection;
using System.Runtime.CompilerServices;

namespace Comptime.Platform;

/// <summary>Has code compiled to machine code while a process would otherwise wait.</summary>
static class JitWarmUp
{
    const BindingFlags Declared =
        BindingFlags.DeclaredOnly
        | BindingFlags.Static
        | BindingFlags.Instance
        | BindingFlags.Public
        | BindingFlags.NonPublic;

    /// <param name="types">Types that import no native function, whose library would be loaded on every system.</param>
    /// <param name="isWanted">Asked before each method.</param>
    public static void Prepare(Type[] types, Func<bool> isWanted)
    {
        var members = types
            .SelectMany(type => type.GetNestedTypes(Declared).Prepend(type))
            .SelectMany(type => type.GetMembers(Declared));
        foreach (var method in members.OfType<MethodBase>().TakeWhile(_ => isWanted()))
        {
            if (method is { ContainsGenericParameters: false, IsAbstract: false })
            {
                RuntimeHelpers.PrepareMethod(method.MethodHandle);
            }
        }
    }
}
