using System.Collections;
using System.Reflection;

namespace Comptime.Sandbox.Values;

/// <summary>Puts the elements back into collections that an object makes for itself: get-only members, and the one that it derives from.</summary>
static class CollectionRefills
{
    public static bool Suits(DataMember member) => !member.Type.IsValueType && ElementOf(member.Type) is not null;

    public static IEnumerable<Recipe> Of(object owner, DataMember[] members)
    {
        var type = owner.GetType();
        var held = Array.ConvertAll(RuntimeTypes.FieldsOf(type), field => field.Get(owner));
        var own = members
            .Select(member => (Member: member, Items: member.Get(owner)))
            .Where(pair => pair.Items is not null && held.Contains(pair.Items, ReferenceEqualityComparer.Instance))
            .DistinctBy(pair => pair.Items, ReferenceEqualityComparer.Instance)
            .SelectMany(pair => Fill(type, pair.Member, (IEnumerable)pair.Items!));
        return RuntimeTypes.FrameworkBase(type) is { } inherited && ElementOf(inherited) is not null
            ? own.Concat(Fill(type, null, (IEnumerable)owner))
            : own;
    }

    static IEnumerable<Recipe> Fill(Type owner, DataMember? member, IEnumerable items)
    {
        var element = ElementOf(member?.Type ?? owner)!;
        var label = member is null ? null : "." + member.Name;
        if (member is { Type.IsSZArray: true })
        {
            var store = Store(owner, member, element);
            return items.Cast<object?>().Select((item, index) => store.With(index, item) with { Label = label });
        }

        var isMap = RuntimeTypes.Definition(element) == typeof(KeyValuePair<,>) && items is IDictionary;
        var isReadOnly = (bool)
            typeof(ICollection<>).MakeGenericType(element).GetProperty(nameof(IList.IsReadOnly))!.GetValue(items)!;
        return
            isReadOnly
            || ConstructionStep.Fill(owner, member, "Clear") is not { } clear
            || ConstructionStep.Fill(owner, member, "Add", isMap ? element.GenericTypeArguments : [element])
                is not { } add
            ? []
            : items
                .Cast<object?>()
                .Select(
                    (item, index) =>
                        add.With(isMap ? (object?[])Tuples.Describe(item!)!.Operands : [item]) with
                        {
                            Label = $"{label}[{index}]",
                        }
                )
                .Prepend(clear.With());
    }

    static ConstructionStep Store(Type owner, DataMember array, Type element) =>
        ConstructionStep.Once(new(owner, array.Name + "[]", []), () => new()
            {
                Op = ValueOpCode.Fill,
                Type = owner,
                Template = $".{array.Code}[{{0}}] = {{1}}",
                Slots = [typeof(int), element],
                Run = (self, values) => ((IList)array.Get(self!)!)[(int)values[0]!] = values[1],
            });

    static Type? ElementOf(Type collection) =>
        collection
            .GetInterfaces()
            .Append(collection)
            .FirstOrDefault(type => RuntimeTypes.Definition(type) == typeof(ICollection<>))
            ?.GetTypeInfo()
            .GenericTypeArguments[0];
}
