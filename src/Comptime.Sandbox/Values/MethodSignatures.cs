using System.Reflection;

namespace Comptime.Sandbox.Values;

/// <summary>Questions about the parameters of methods and constructors.</summary>
static class MethodSignatures
{
    /// <summary>The type of value that each parameter takes: <c>int</c> for <c>in int</c> too.</summary>
    public static Type[] ParameterTypesOf(MethodBase method) => Array.ConvertAll(method.GetParameters(), TypeOf);

    /// <summary>The type of value that a parameter takes: <c>int</c> for <c>in int</c> too.</summary>
    public static Type TypeOf(ParameterInfo parameter)
    {
        var type = parameter.ParameterType;
        return type.IsByRef ? type.GetElementType()! : type;
    }

    /// <summary>The method of a name that best fits some arguments, or null if none does.</summary>
    public static MethodInfo? FindOverload(
        IEnumerable<MethodInfo> methods,
        string name,
        Type[] typeArguments,
        Type[] argumentTypes
    )
    {
        var candidates = new List<MethodBase>();
        foreach (var method in methods)
        {
            var isCandidate =
                method.Name == name
                && method.GetParameters().Length == argumentTypes.Length
                && method.GetGenericArguments().Length == typeArguments.Length;
            if (isCandidate)
            {
                candidates.Add(method.IsGenericMethod ? method.MakeGenericMethod(typeArguments) : method);
            }
        }

        if (candidates.Count == 0)
        {
            return null;
        }

        var best = Type.DefaultBinder.SelectMethod(BindingFlags.Default, [.. candidates], argumentTypes, null);
        return (MethodInfo?)best;
    }
}
