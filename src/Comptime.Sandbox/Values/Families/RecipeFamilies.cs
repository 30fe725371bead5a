using System.CodeDom.Compiler;
using System.Reflection;

namespace Comptime.Sandbox.Values.Families;

/// <summary>
/// The recipes for .NET's own types. Each is a method <c>public static Recipe Describe(T value)</c> in a class that
/// <see cref="FamiliesOf"/> lists, and the type of its parameter says what it describes.
/// </summary>
static class RecipeFamilies
{
    const string DescribeMethodName = "Describe";

    /// <summary>The method for each type that was asked about, or null if no family describes that type.</summary>
    static readonly Dictionary<Type, MethodInvoker?> DescribeMethods = [];

    // By namespace, so that a family's assemblies are loaded only for a value that needs them.
    static Type[] FamiliesOf(Type type) =>
        type.Namespace switch
        {
            "System" =>
            [
                typeof(TimeRecipes),
                typeof(NumberRecipes),
                typeof(IdentifierRecipes),
                typeof(MemoryRecipes),
                typeof(ComparerRecipes),
            ],
            "System.Numerics" => [typeof(BigNumberRecipes)],
            "System.Collections.Generic" => [typeof(CollectionRecipes), typeof(ComparerRecipes)],
            "System.Collections" or "System.Collections.Specialized" => [typeof(NonGenericCollectionRecipes)],
            "System.Collections.ObjectModel" => [typeof(ObjectModelRecipes)],
            "System.Collections.Concurrent" => [typeof(ConcurrentRecipes)],
            "System.Collections.Immutable" or "System.Collections.Frozen" => [typeof(ImmutableRecipes)],
            "System.Buffers" => [typeof(SearchRecipes)],
            "System.Drawing" => [typeof(DrawingRecipes)],
            "System.Linq" => [typeof(LookupRecipes)],
            "System.Threading" => [typeof(LockRecipes)],
            "System.Threading.Tasks" => [typeof(TaskRecipes)],
            "System.Text" or "System.Text.RegularExpressions" or "System.Globalization" => [typeof(TextRecipes)],
            "System.Text.Json" or "System.Text.Json.Nodes" => [typeof(JsonRecipes)],
            "System.Xml.Linq" => [typeof(XmlRecipes)],
            "System.Net" => [typeof(NetworkRecipes)],
            "System.Net.Http" => [typeof(HttpRecipes)],
            _ => [],
        };

    /// <summary>Describes a value as its type, or as one of its base types. Null if no family knows the type.</summary>
    public static Recipe? TryDescribe(object value, Type type)
    {
        if (!DescribeMethods.TryGetValue(type, out var invoker))
        {
            if (FindDescribeMethod(type) is { } method)
            {
                invoker = MethodInvoker.Create(method);
            }

            DescribeMethods[type] = invoker;
        }

        return (Recipe?)invoker?.Invoke(null, value);
    }

    // A recipe also serves the subclasses that only implement its type: generated or hidden ones, and those of an
    // abstract class.
    static MethodInfo? FindDescribeMethod(Type type)
    {
        if (IsGeneratedRegex(type))
        {
            return FindDescribeMethod(type.BaseType!);
        }

        if (!RuntimeTypes.IsFramework(type))
        {
            return null;
        }

        var method = FamiliesOf(type)
            .SelectMany(family => family.GetMethods(BindingFlags.Public | BindingFlags.Static))
            .FirstOrDefault(candidate => Describes(candidate, type));
        if (method is not null)
        {
            return method.IsGenericMethod ? method.MakeGenericMethod(type.GenericTypeArguments) : method;
        }

        if (type.BaseType is { } baseType && (!type.IsVisible || baseType.IsAbstract))
        {
            return FindDescribeMethod(baseType);
        }

        return null;
    }

    // The base type is known by its name, since typeof(Regex) would load its assembly.
    static bool IsGeneratedRegex(Type type) =>
        !RuntimeTypes.IsFramework(type)
        && type.IsDefined(typeof(GeneratedCodeAttribute), inherit: false)
        && type.BaseType?.Name == "Regex";

    static bool Describes(MethodInfo method, Type type)
    {
        if (method.Name != DescribeMethodName)
        {
            return false;
        }

        var describedType = RuntimeTypes.GenericDefinitionOf(method.GetParameters()[0].ParameterType);
        if (describedType == RuntimeTypes.GenericDefinitionOf(type))
        {
            return true;
        }

        return describedType.IsInterface && RuntimeTypes.FindInterface(type, describedType) is not null;
    }
}
