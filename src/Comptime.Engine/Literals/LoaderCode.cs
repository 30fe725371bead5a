namespace Comptime.Engine.Literals;

/// <summary>
/// Writes the code that rebuilds a large value from its program, which is embedded as a resource. That code is one loop with a case
/// for each form: its size does not grow with the data, it needs no reflection, and however deep the value is, it does not recurse.
/// </summary>
sealed class LoaderCode(TypeNameWriter typeNames, SupportMembers support)
{
    /// <param name="value">The value.</param>
    /// <param name="stream">An expression that opens its program.</param>
    /// <returns>The statements, and the expression that follows them.</returns>
    public (List<string> Statements, string Result) Write(EncodedValue value, string stream)
    {
        // Values of one shape share a loader where they can.
        var (statements, result) = Loop(value, "stream");
        if (!typeNames.IsPlain || System.Array.Exists(value.Forms, form => form.Op == ValueOpCode.Custom))
        {
            return Loop(value, stream);
        }

        var body = LiteralMembers.Body(statements, result);
        var name = "L" + ContentHash.Of(body)[..12];
        return (
            [],
            $"{support.Use(new(name, $"internal static object {name}(global::System.IO.Stream stream){body}"))}({stream})"
        );
    }

    (List<string> Statements, string Result) Loop(EncodedValue value, string stream) =>
        (
            [
                "var stack = new global::System.Collections.Generic.Stack<object>();",
                "var kept = new global::System.Collections.Generic.List<object>();",
                $"using (var data = new global::System.IO.BinaryReader({stream}))",
                "{",
                "    while (data.BaseStream.Position < data.BaseStream.Length)",
                "    {",
                "        switch (data.ReadInt32())",
                "        {",
                .. value.Forms.Select((form, index) => $"            case {index}: {{ {Case(form)} break; }}"),
                "        }",
                "    }",
                "}",
            ],
            "stack.Pop()"
        );

    string Case(InstructionForm form)
    {
        if (form.Op is ValueOpCode.Keep or ValueOpCode.Recall or ValueOpCode.Array)
        {
            return form.Op switch
            {
                ValueOpCode.Keep => "kept.Add(stack.Peek());",
                ValueOpCode.Recall => "stack.Push(kept[data.ReadInt32()]);",
                _ => Array(form),
            };
        }

        var slots = form.Slots.Index().ToList();
        var reads = string.Concat(
            slots
                .Where(slot => slot.Item.IsScalar)
                .Concat(slots.Where(slot => !slot.Item.IsScalar).Reverse())
                .Select(slot => $"var a{slot.Index} = {Read(slot.Item)}; ")
        );
        var code = typeNames.Code(form, slots.ConvertAll(slot => $"a{slot.Index}"));
        return reads
            + form.Op switch
            {
                ValueOpCode.Fill => $"(({typeNames.Of(form.Type)})stack.Peek()){code};",
                ValueOpCode.Custom => $"stack.Push(({typeNames.Of(form.Type)})({code}));",
                _ => $"stack.Push({code});",
            };
    }

    string Array(InstructionForm form)
    {
        var (slot, dimensions) = (form.Slots[0], Enumerable.Range(0, form.Type.Rank).ToList());
        var loops = dimensions.Select(at =>
            slot.IsScalar
                ? $"for (var i{at} = 0; i{at} < n{at}; i{at}++) "
                : $"for (var i{at} = n{at} - 1; i{at} >= 0; i{at}--) "
        );
        var fill =
            ScalarEncoding.Size(slot.Code) > 0 && typeNames.Find(slot.Type).TypeKind != TypeKind.Enum
                ? $"{support.Use(SupportMembers.Block)}(data, items);"
                : $"{string.Concat(loops)}items[{string.Join(", ", dimensions.Select(at => $"i{at}"))}] = {Read(slot)};";
        return $"{string.Concat(dimensions.Select(at => $"var n{at} = data.ReadInt32(); "))}"
            + $"var items = new {typeNames.NewArray(form.Type, string.Join(", ", dimensions.Select(at => $"n{at}")))}; {fill} stack.Push(items);";
    }

    string Read(OperandSlot slot) =>
        $"({typeNames.Of(slot.Type)})"
        + slot.Code switch
        {
            TypeCode.Object => "stack.Pop()",
            TypeCode.String => $"{support.Use(SupportMembers.Text)}(data)",
            TypeCode.Char => "data.ReadUInt16()",
            var code => $"data.Read{code}()",
        };
}
