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
        get_Name get_Namespace op_Equality op_Inequality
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
            ("System", "Activator", "CreateInstance") when !callee.HasParameters => Pure,
            ("System", "Activator" or "AppDomain", _) => Invokes,
            ("System.Runtime.CompilerServices", _, "RunClassConstructor") => Invokes,
            ("System.Runtime.CompilerServices", "UnsafeAccessorAttribute", _) => Invokes,

            ("System.Runtime.CompilerServices", "CallSite" or "RuntimeFeature", _) => Unknown,
            ("System.Linq", "Queryable", _) => Unknown,

            ("System", "Type", _) when IsTypeFact(callee) => Pure,
            ("System.Reflection", "MemberInfo", _) when IsTypeFact(callee) => Pure,
            ("System", "Type" or "Attribute" or "Delegate", _) => ClassifyReflectionMember(callee),
            ("System.Reflection" or "System.Resources", _, _) => ClassifyReflectionMember(callee),

            _ => null,
        };

    /// <summary>Whether a member gives the file of an assembly, so that the guard must see which assembly.</summary>
    public static bool AsksForFile(Callee callee) =>
        (callee.Namespace, callee.Type, callee.Member) switch
        {
            ("System.Reflection", "Assembly", "get_Location" or "GetFile" or "GetFiles") => true,
            ("System.Reflection", "Assembly" or "AssemblyName", "get_CodeBase" or "get_EscapedCodeBase") => true,
            ("System.Reflection", "Module", "get_FullyQualifiedName" or "get_Name") => true,
            _ => false,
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
