using System.Reflection;
using System.Reflection.Metadata;
using TypeName = System.Reflection.Metadata.TypeName;

namespace Comptime.Sandbox.Declarations;

/// <summary>
/// Stands for a type of the project in an attribute's <c>typeof</c> argument. The real one would have to compile, and
/// every edit to it would run the macro again.
/// </summary>
sealed class StandInType : NameOnlyType
{
    static readonly TypeNameParseOptions AnyLength = new() { MaxNodes = int.MaxValue };

    readonly RemoteNode argument;
    readonly TypeName name;

    public StandInType(RemoteNode argument)
    {
        this.argument = argument;
        QualifiedName = argument.Text("Value");
        name = TypeName.Parse(QualifiedName, AnyLength);
    }

    /// <summary>The name under which the engine knows the type.</summary>
    public string QualifiedName { get; }

    public override string Name => name.Name;

    public override string FullName => FullNameOf(name);

    public override string AssemblyQualifiedName => AssemblyQualifiedNameOf(name);

    public override string? Namespace
    {
        get
        {
            var outermost = DefinitionsIn(name).First().FullName.Split('+')[0];
            var lastDot = outermost.LastIndexOf('.');
            return lastDot < 0 ? null : outermost[..lastDot];
        }
    }

    /// <summary>The full names of the types in one assembly that this one is made of.</summary>
    public IEnumerable<string> TypesFrom(Assembly assembly) =>
        DefinitionsIn(name).Where(part => IsFrom(assembly, part)).Select(part => part.FullName);

    public override string ToString() => argument.Text("Text");

    public override bool Equals(object? o) => Equals(o as Type);

    public override bool Equals(Type? o) => o is StandInType other && other.QualifiedName == QualifiedName;

    public override int GetHashCode() => QualifiedName.GetHashCode(StringComparison.Ordinal);

    static bool IsFrom(Assembly assembly, TypeName type) => type.AssemblyName?.Name == assembly.GetName().Name;

    static IEnumerable<TypeName> DefinitionsIn(TypeName type)
    {
        if (type.IsSimple)
        {
            return [type];
        }

        if (type.IsConstructedGenericType)
        {
            return type.GetGenericArguments().SelectMany(DefinitionsIn).Prepend(type.GetGenericTypeDefinition());
        }

        return DefinitionsIn(type.GetElementType());
    }

    string FullNameOf(TypeName type)
    {
        if (type.IsSimple)
        {
            return type.FullName;
        }

        if (type.IsConstructedGenericType)
        {
            var arguments = type.GetGenericArguments().Select(each => $"[{AssemblyQualifiedNameOf(each)}]");
            return $"{type.GetGenericTypeDefinition().FullName}[{string.Join(',', arguments)}]";
        }

        var element = type.GetElementType();
        return FullNameOf(element) + type.Name[element.Name.Length..];
    }

    string AssemblyQualifiedNameOf(TypeName type)
    {
        var model = argument.Model;
        var definition = DefinitionsIn(type).First();
        var assembly = IsFrom(model.Slice, definition)
            ? model.Slice
            : ModelTypes.Load(definition.AssemblyQualifiedName, model).Assembly;
        return $"{FullNameOf(type)}, {assembly.FullName}";
    }
}
