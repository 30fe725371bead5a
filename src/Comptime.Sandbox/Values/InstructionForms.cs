namespace Comptime.Sandbox.Values;

/// <summary>Turns a step into the form that is sent to the engine, which knows types only by name.</summary>
static class InstructionForms
{
    /// <exception cref="UnwritableValueException">The step needs a type that C# cannot name.</exception>
    public static InstructionForm Of(ConstructionStep step)
    {
        var form = new InstructionForm(
            step.Op,
            NameOf(step.Type),
            step.Template,
            SlotsOf(step),
            NamesOf(step.NamedTypes),
            StaticHolder: step.StaticHolder
        );
        if (step.WrittenWithin is { } enclosingType)
        {
            return form with { Within = NameOf(enclosingType) };
        }

        return form;
    }

    static OperandSlot[] SlotsOf(ConstructionStep step)
    {
        var slots = new OperandSlot[step.Slots.Length];
        for (var index = 0; index < slots.Length; index++)
        {
            var type = step.Slots[index];
            var label = step.SlotLabels.ElementAtOrDefault(index) ?? "";
            slots[index] = new OperandSlot(NameOf(type), RuntimeTypes.ScalarCodeOf(type), label);
        }

        return slots;
    }

    static TypeName[] NamesOf(Type[] types) => Array.ConvertAll(types, NameOf);

    static TypeName NameOf(Type type)
    {
        if (type.IsArray)
        {
            var elementType = NameOf(type.GetElementType()!);
            return new TypeName(Name: "", Assembly: "", [elementType], type.GetArrayRank(), Members: []);
        }

        // A type parameter has no full name. What has an element type and is no array is a pointer or a reference.
        if (type.FullName is null || type.HasElementType)
        {
            throw new UnwritableValueException($"the type {type.Name} has no name in C#");
        }

        var typeArguments = NamesOf(type.GenericTypeArguments);
        if (RuntimeTypes.IsAnonymous(type))
        {
            var memberNames = Array.ConvertAll(type.GetProperties(), property => property.Name);
            return new TypeName(Name: "", Assembly: "", typeArguments, Rank: 0, memberNames);
        }

        var metadataName = RuntimeTypes.GenericDefinitionOf(type).FullName!;
        var assemblyName = type.Assembly.GetName().Name!;
        return new TypeName(metadataName, assemblyName, typeArguments, Rank: 0, Members: []);
    }
}
