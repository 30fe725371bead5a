using static Comptime.Protocol.Sandboxing.CallEffect;

namespace Comptime.Engine.Calls;

/// <summary>
/// The part of the <see cref="CallTable"/> for type converters and descriptors, with which serializers and binders turn
/// text into values.
/// </summary>
static class ComponentCalls
{
    /// <returns>The effect in the first row that matches, or null if none does.</returns>
    public static CallEffect? Classify(Callee callee) =>
        (callee.Namespace, callee.Type) switch
        {
            // It finds converters by the attributes of a type, and creates them.
            ("System.ComponentModel", "TypeDescriptor") when callee.MemberStartsWith("Get") => Inspects,
            ("System.ComponentModel", "AttributeCollection" or "MemberDescriptor") => Inspects,
            ("System.ComponentModel", "PropertyDescriptorCollection" or "EventDescriptorCollection") => Pure,
            ("System.ComponentModel", "PropertyDescriptor") when RunsAccessor(callee) => Unknown,
            ("System.ComponentModel", "PropertyDescriptor" or "ICustomTypeDescriptor") => Inspects,

            ("System.ComponentModel", _) when IsConverter(callee) => Inspects,

            _ => null,
        };

    static bool IsConverter(Callee callee) => callee.Type.EndsWith("Converter", StringComparison.Ordinal);

    static bool RunsAccessor(Callee callee) =>
        callee.Member.Contains("Value", StringComparison.Ordinal) || callee.Member == "CreateInstance";
}
