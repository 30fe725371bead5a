using System.Globalization;
using System.Reflection;

namespace Comptime.Sandbox.Declarations;

/// <summary>A type that has nothing but names, and refuses every other question with the way out.</summary>
abstract class NameOnlyType : Type
{
    public override Assembly Assembly => throw Refusal();

    public override Module Module => throw Refusal();

    public override Type? BaseType => throw Refusal();

    public override Guid GUID => throw Refusal();

    public override Type UnderlyingSystemType => throw Refusal();

    public override Type? DeclaringType => throw Refusal();

    public override bool IsGenericType => throw Refusal();

    public override bool IsGenericTypeDefinition => throw Refusal();

    public override bool IsConstructedGenericType => throw Refusal();

    public override bool ContainsGenericParameters => throw Refusal();

    public override bool IsAssignableFrom(Type? c) => throw Refusal();

    public override Type[] GetGenericArguments() => throw Refusal();

    public override Type GetGenericTypeDefinition() => throw Refusal();

    public override Type? GetElementType() => throw Refusal();

    public override Type[] GetInterfaces() => throw Refusal();

    public override Type? GetInterface(string name, bool ignoreCase) => throw Refusal();

    public override object[] GetCustomAttributes(bool inherit) => throw Refusal();

    public override object[] GetCustomAttributes(Type attributeType, bool inherit) => throw Refusal();

    public override bool IsDefined(Type attributeType, bool inherit) => throw Refusal();

    public override ConstructorInfo[] GetConstructors(BindingFlags bindingAttr) => throw Refusal();

    public override EventInfo[] GetEvents(BindingFlags bindingAttr) => throw Refusal();

    public override FieldInfo[] GetFields(BindingFlags bindingAttr) => throw Refusal();

    public override MemberInfo[] GetMembers(BindingFlags bindingAttr) => throw Refusal();

    public override MethodInfo[] GetMethods(BindingFlags bindingAttr) => throw Refusal();

    public override Type[] GetNestedTypes(BindingFlags bindingAttr) => throw Refusal();

    public override PropertyInfo[] GetProperties(BindingFlags bindingAttr) => throw Refusal();

    public override EventInfo? GetEvent(string name, BindingFlags bindingAttr) => throw Refusal();

    public override FieldInfo? GetField(string name, BindingFlags bindingAttr) => throw Refusal();

    public override Type? GetNestedType(string name, BindingFlags bindingAttr) => throw Refusal();

    public override object? InvokeMember(
        string name,
        BindingFlags invokeAttr,
        Binder? binder,
        object? target,
        object?[]? args,
        ParameterModifier[]? modifiers,
        CultureInfo? culture,
        string[]? namedParameters
    ) => throw Refusal();

    protected override ConstructorInfo? GetConstructorImpl(
        BindingFlags bindingAttr,
        Binder? binder,
        CallingConventions callConvention,
        Type[] types,
        ParameterModifier[]? modifiers
    ) => throw Refusal();

    protected override MethodInfo? GetMethodImpl(
        string name,
        BindingFlags bindingAttr,
        Binder? binder,
        CallingConventions callConvention,
        Type[]? types,
        ParameterModifier[]? modifiers
    ) => throw Refusal();

    protected override PropertyInfo? GetPropertyImpl(
        string name,
        BindingFlags bindingAttr,
        Binder? binder,
        Type? returnType,
        Type[]? types,
        ParameterModifier[]? modifiers
    ) => throw Refusal();

    protected override TypeAttributes GetAttributeFlagsImpl() => throw Refusal();

    protected override bool HasElementTypeImpl() => throw Refusal();

    protected override bool IsArrayImpl() => throw Refusal();

    protected override bool IsByRefImpl() => throw Refusal();

    protected override bool IsCOMObjectImpl() => throw Refusal();

    protected override bool IsPointerImpl() => throw Refusal();

    protected override bool IsPrimitiveImpl() => throw Refusal();

    protected override bool IsValueTypeImpl() => throw Refusal();

    NotSupportedException Refusal() =>
        new(
            $"'{this}' comes from an attribute's typeof argument, so here it has only its names. "
                + "Read the rest through MacroType.Of(type)."
        );
}
