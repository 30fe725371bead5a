namespace Comptime.Engine.Literals;

/// <summary>Writes the code that rebuilds a large value at run time, from its embedded program.</summary>
/// <remarks>
/// That code is one loop with a case for each form. Its size does not grow with the data, it needs no reflection, and
/// however deep the value is, it does not recurse.
/// </remarks>
sealed class LoaderCodeWriter(TypeNameWriter typeNames, SupportMembers support)
{
    /// <param name="value">The value.</param>
    /// <param name="programStream">An expression that opens its program.</param>
    /// <returns>A body whose result is the value, as an <c>object</c>.</returns>
    public MethodBody Write(EncodedValue value, string programStream)
    {
        var cases = Array.ConvertAll(value.Forms, WriteCase);
        var hasUserCode = Array.Exists(value.Forms, form => form.Op == ValueOpCode.Custom);
        if (hasUserCode || !typeNames.CompilesAnywhere)
        {
            return WriteLoop(cases, programStream);
        }

        return new([], $"{UseSharedLoader(cases)}({programStream})");
    }

    /// <summary>
    /// Puts the loop in a support method that is named after its code, so values of one shape share it.
    /// </summary>
    string UseSharedLoader(string[] cases)
    {
        var body = WriteLoop(cases, "stream").Text;
        var name = "L" + ContentHash.Of(body)[..12];
        return support.Use(new(name, $"internal static object {name}(global::System.IO.Stream stream){body}"));
    }

    static MethodBody WriteLoop(string[] cases, string programStream)
    {
        List<string> statements =
        [
            "var stack = new global::System.Collections.Generic.Stack<object>();",
            "var kept = new global::System.Collections.Generic.List<object>();",
            $"using (var data = new global::System.IO.BinaryReader({programStream}))",
            "{",
            "    while (data.BaseStream.Position < data.BaseStream.Length)",
            "    {",
            "        switch (data.ReadInt32())",
            "        {",
            .. cases.Select((code, index) => $"            case {index}: {{ {code} break; }}"),
            "        }",
            "    }",
            "}",
        ];
        return new(statements, "stack.Pop()");
    }

    string WriteCase(InstructionForm form) =>
        form.Op switch
        {
            ValueOpCode.Keep => "kept.Add(stack.Peek());",
            ValueOpCode.Recall => "stack.Push(kept[data.ReadInt32()]);",
            ValueOpCode.Array => WriteArrayCase(form),
            _ => WriteOperandReads(form) + WriteOperation(form),
        };

    // Scalars stand in the program in the order of their slots. The other operands come off the stack, last first.
    string WriteOperandReads(InstructionForm form)
    {
        var inProgram = form.Slots.Index().Where(slot => slot.Item.IsScalar);
        var onStack = form.Slots.Index().Where(slot => !slot.Item.IsScalar).Reverse();

        var reads = "";
        foreach (var (index, slot) in inProgram.Concat(onStack))
        {
            reads += $"var {OperandName(index)} = {WriteRead(slot)}; ";
        }

        return reads;
    }

    string WriteOperation(InstructionForm form)
    {
        var operands = Enumerable.Range(0, form.Slots.Length).Select(OperandName).ToList();
        var code = FormCode.Write(form, operands, typeNames);
        return form.Op switch
        {
            ValueOpCode.Fill => $"(({typeNames.Of(form.Type)})stack.Peek()){code};",
            ValueOpCode.Custom => $"stack.Push(({typeNames.Of(form.Type)})({code}));",
            _ => $"stack.Push({code});",
        };
    }

    string WriteArrayCase(InstructionForm form)
    {
        var dimensions = Enumerable.Range(0, form.Type.Rank).ToList();
        var readLengths = string.Concat(dimensions.Select(dimension => $"var n{dimension} = data.ReadInt32(); "));
        var readElements = WriteElementReads(form.Slots[0], dimensions);
        var lengths = string.Join(", ", dimensions.Select(dimension => $"n{dimension}"));
        var typeWithLengths = typeNames.OfArray(form.Type, lengths);
        return $"{readLengths}var items = new {typeWithLengths}; {readElements} stack.Push(items);";
    }

    string WriteElementReads(OperandSlot element, List<int> dimensions)
    {
        if (IsPrimitive(element))
        {
            return $"{support.Use(SupportMembers.ReadPrimitives)}(data, items);";
        }

        // Elements that come off the stack come last first.
        var loops = dimensions.Select(dimension => element.IsScalar ? LoopUp(dimension) : LoopDown(dimension));
        var indices = string.Join(", ", dimensions.Select(dimension => $"i{dimension}"));
        return $"{string.Concat(loops)}items[{indices}] = {WriteRead(element)};";
    }

    // An enum is stored as its number, but Buffer.BlockCopy takes no array of enums.
    bool IsPrimitive(OperandSlot slot) =>
        ScalarEncoding.Size(slot.Code) > 0 && typeNames.Resolve(slot.Type).TypeKind != TypeKind.Enum;

    string WriteRead(OperandSlot slot)
    {
        var type = typeNames.Of(slot.Type);
        var read = slot.Code switch
        {
            TypeCode.Object => "stack.Pop()",
            TypeCode.String => $"{support.Use(SupportMembers.ReadString)}(data)",
            TypeCode.Char => "data.ReadUInt16()",
            _ => $"data.Read{slot.Code}()",
        };
        return $"({type}){read}";
    }

    static string OperandName(int slotIndex) => $"a{slotIndex}";

    static string LoopUp(int dimension) => $"for (var i{dimension} = 0; i{dimension} < n{dimension}; i{dimension}++) ";

    static string LoopDown(int dimension) =>
        $"for (var i{dimension} = n{dimension} - 1; i{dimension} >= 0; i{dimension}--) ";
}
