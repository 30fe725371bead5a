using Mono.Cecil;
using static Comptime.Protocol.Sandboxing.CallEffect;

namespace Comptime.Engine.Calls;

/// <summary>The part of the <see cref="CallTable"/> for reflection, and for the types that use it.</summary>
static class ReflectionCalls
{
    /// <summary>What can be asked of a type without seeing its members, which the slice may have left out.</summary>
    static readonly HashSet<string> TypeFacts = NameSet.Parse(
        """
        Equals GetElementType GetGenericArguments GetGenericTypeDefinition GetHashCode GetTypeCode GetTypeFromHandle
        IsAssignableFrom IsAssignableTo IsSubclassOf ToString get_BaseType get_FullName get_GenericTypeArguments
        GetTypeHandle get_Name get_Namespace get_TypeHandle op_Equality op_Inequality
        """
    );

    /// <returns>The effect in the first row that matches, or null if none does.</returns>
    public static CallEffect? Classify(Callee callee) =>
        (callee.Namespace, callee.Type, callee.Member) switch
        {
            ("System.Text.Json" or "System.Text.Json.Nodes", "JsonSerializer", _) => Inspects,
            ("System.Text.Json" or "System.Text.Json.Nodes", _, "Create" or "Add" or "ReplaceWith") => Inspects,
            ("System.Text.Json" or "System.Text.Json.Nodes", _, _) => Pure,

            // The compiler writes this call for 'new T()'.
            ("System", "Activator", "CreateInstance") when !callee.HasParameters => Relays,
            ("System", "Activator" or "AppDomain", _) => Invokes,
            ("System.Runtime.CompilerServices", _, "RunClassConstructor") => Invokes,
            ("System.Runtime.CompilerServices", "UnsafeAccessorAttribute", _) => Invokes,

            ("System.Runtime.CompilerServices", "CallSite", _) => Unknown,
            // The sandbox's runtime has these features, whatever the program's has.
            ("System.Runtime.CompilerServices", "RuntimeFeature", _) => Pure,
            ("System.Reflection", "TypeFilter" or "MemberFilter", _) => Pure,
            ("System", "RuntimeTypeHandle", "get_Value" or "Equals" or "GetHashCode") => Pure,
            // They compile and run an expression tree.
            ("System.Linq", "Queryable" or "EnumerableQuery" or "EnumerableExecutor" or "IQueryProvider", _) => Unknown,
            ("System", "RuntimeMethodHandle", "GetFunctionPointer") => Unknown,
            ("System.Linq.Expressions", _, _) => ClassifyExpressionMember(callee),
            ("System.Reflection.Emit", _, _) => ClassifyEmitMember(callee),

            ("System", "Type", _) when IsTypeFact(callee) => Pure,
            ("System.Reflection", "MemberInfo", _) when IsTypeFact(callee) => Pure,
            ("System", "Type" or "Attribute" or "Delegate", _) => ClassifyReflectionMember(callee),
            ("System.Reflection" or "System.Resources", _, _) => ClassifyReflectionMember(callee),

            _ => null,
        };

    /// <summary>Whether an operand is an <c>extern</c> method that the runtime binds to any member, unseen.</summary>
    public static bool IsUnsafeAccessor(object? operand) =>
        (operand as MethodReference)?.GetElementMethod() is MethodDefinition { HasCustomAttributes: true } method
        && method.CustomAttributes.Any(attribute => attribute.AttributeType.Name == "UnsafeAccessorAttribute");

    // A tree does nothing until it is compiled. The guard then looks at all that it names.
    static CallEffect ClassifyExpressionMember(Callee callee) =>
        callee.Member switch
        {
            "Compile" => Relays,
            "CompileToMethod" or "Dynamic" or "MakeDynamic" => Unknown,
            _ => Inspects,
        };

    // A dynamic method does only what is emitted into it. A dynamic type also has code that is not emitted.
    static CallEffect ClassifyEmitMember(Callee callee) =>
        (callee.Type, callee.Member) switch
        {
            ("ILGenerator", "EmitCalli") or ("DynamicMethod", "GetDynamicILInfo") => Unknown,
            ("ILGenerator", "Emit" or "EmitCall") => Relays,
            ("DynamicMethod" or "ILGenerator" or "Label" or "LocalBuilder" or "OpCode" or "OpCodes", _) => Inspects,
            _ => Unknown,
        };

    static bool IsTypeFact(Callee callee) => TypeFacts.Contains(callee.Member) || callee.MemberStartsWith("get_Is");

    static CallEffect? ClassifyReflectionMember(Callee callee)
    {
        // To construct an attribute or an exception is no reflection.
        if (callee.IsConstructor && callee.Type != "ResourceManager")
        {
            return null;
        }

        if (callee.MemberStartsWith("Invoke", "DynamicInvoke", "GetValue", "SetValue", "Create", "GetMethodBody"))
        {
            return Invokes;
        }

        return callee.Type == "Delegate" ? Pure : Reflects;
    }
}
