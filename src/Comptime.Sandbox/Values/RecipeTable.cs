using System.CodeDom.Compiler;
using System.Reflection;
using Comptime.Sandbox.Values.Families;

namespace Comptime.Sandbox.Values;

/// <summary>
/// Finds the recipe for a value. A kind of value is a method <c>static Recipe Describe(T value)</c> in one of the families below,
/// and its parameter's type says what it describes.
/// </summary>
static class RecipeTable
{
    static readonly Dictionary<Type, MethodInvoker?> Describers = [];

    /// <summary>The project's <c>[ComptimeLiteral]</c> methods.</summary>
    public static List<Delegate> Writers { get; } = [];

    // By namespace, so that a family's assemblies are loaded only for a value that needs them.
    static Type[] FamiliesOf(Type type) =>
        type.Namespace switch
        {
            "System" =>
            [
                typeof(TimeKinds),
                typeof(NumberKinds),
                typeof(NameKinds),
                typeof(MemoryKinds),
                typeof(ComparerKinds),
            ],
            "System.Numerics" => [typeof(BigNumberKinds)],
            "System.Collections.Generic" => [typeof(CollectionKinds), typeof(ComparerKinds)],
            "System.Collections" or "System.Collections.Specialized" => [typeof(ClassicCollectionKinds)],
            "System.Collections.ObjectModel" => [typeof(ObjectModelKinds)],
            "System.Collections.Concurrent" => [typeof(ConcurrentKinds)],
            "System.Collections.Immutable" or "System.Collections.Frozen" => [typeof(ImmutableKinds)],
            "System.Drawing" => [typeof(DrawingKinds)],
            "System.Linq" => [typeof(LookupKinds)],
            "System.Threading.Tasks" => [typeof(TaskKinds)],
            "System.Text" or "System.Text.RegularExpressions" or "System.Globalization" => [typeof(TextKinds)],
            "System.Text.Json" or "System.Text.Json.Nodes" => [typeof(JsonKinds)],
            "System.Xml.Linq" => [typeof(XmlKinds)],
            "System.Net" or "System.Net.Http" => [typeof(NetworkKinds)],
            _ => [],
        };

    /// <exception cref="UnwritableValueException">There is no recipe.</exception>
    public static Recipe Describe(object? value, Type declared)
    {
        if (value is null or Recipe)
        {
            return value as Recipe ?? ConstructionStep.Null.With();
        }

        var type = value.GetType();
        if (
            type.GetElementType() is { IsValueType: true } element
            && (declared.GetElementType() ?? declared.GenericTypeArguments.FirstOrDefault(element)) != element
        )
        {
            throw new UnwritableValueException(
                $"only the runtime, and not C#, takes {RuntimeTypes.Show(type)} for {RuntimeTypes.Show(declared)}"
            );
        }

        var recipe = RuntimeTypes.IsScalar(type)
            ? ConstructionStep.Scalar(type).With(value)
            : Written(value)
                ?? AsKind(value, type)
                ?? Sequences.Describe(value, declared)
                ?? Tuples.Describe(value)
                ?? ObjectPlan.For(value).First().Describe(value);
        return recipe.IsMutable && Sequences.HidesMutation(declared) ? recipe with { IsMutable = false } : recipe;
    }

    /// <summary>Describes a value as one of the framework's types, which may be its base type.</summary>
    public static Recipe? AsKind(object value, Type type)
    {
        if (value is Array array)
        {
            return
                type.IsSZArray
                || (
                    array.Rank > 1
                    && Enumerable.Range(0, array.Rank).All(dimension => array.GetLowerBound(dimension) == 0)
                )
                ? new Recipe(ConstructionStep.Array(type), array) { IsMutable = array.Length > 0 }
                : throw new UnwritableValueException("C# cannot make an array that does not start at 0");
        }

        if (!Describers.TryGetValue(type, out var describer))
        {
            Describers[type] = describer = Find(type) is { } method ? MethodInvoker.Create(method) : null;
        }

        return (Recipe?)describer?.Invoke(null, value);
    }

    static Recipe? Written(object value)
    {
        foreach (var writer in Writers)
        {
            if (writer.GetType().GenericTypeArguments[0] is var type && type.IsInstanceOfType(value))
            {
                return ConstructionStep
                    .Custom(
                        type,
                        writer.DynamicInvoke(value) as string
                            ?? throw new UnwritableValueException(
                                $"the [ComptimeLiteral] method '{writer.Method.Name}' returned null"
                            )
                    )
                    .With();
            }
        }

        return null;
    }

    // A kind also stands for the subclasses that only implement it: hidden or generated ones, and those of an abstract class.
    static MethodInfo? Find(Type type)
    {
        if (!RuntimeTypes.IsFramework(type))
        {
            return type.IsDefined(typeof(GeneratedCodeAttribute), inherit: false) && type.BaseType?.Name == "Regex"
                ? Find(type.BaseType)
                : null;
        }

        var method = FamiliesOf(type)
            .SelectMany(family => family.GetMethods(BindingFlags.Public | BindingFlags.Static))
            .FirstOrDefault(method =>
                method.Name == nameof(Describe) && Takes(method.GetParameters()[0].ParameterType, type)
            );
        return method is not null
            ? method.IsGenericMethod
                ? method.MakeGenericMethod(type.GenericTypeArguments)
                : method
            : type.BaseType is { } inherited && (!type.IsVisible || inherited.IsAbstract)
                ? Find(inherited)
                : null;
    }

    static bool Takes(Type parameter, Type type) =>
        RuntimeTypes.Definition(parameter) == RuntimeTypes.Definition(type)
        || (
            parameter.IsInterface
            && Array.Exists(type.GetInterfaces(), contract =>
                RuntimeTypes.Definition(contract) == RuntimeTypes.Definition(parameter)
            )
        );
}
