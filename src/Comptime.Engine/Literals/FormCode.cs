namespace Comptime.Engine.Literals;

/// <summary>Writes what an instruction does as C#, given the code of its operands.</summary>
static class FormCode
{
    /// <returns>An expression, or for a fill, the code that follows its object: <c>.Add(1)</c>.</returns>
    /// <exception cref="LiteralException">The form's template does not fit its operands.</exception>
    public static string Write(InstructionForm form, IReadOnlyList<string> operands, TypeNameWriter typeNames) =>
        form.Op switch
        {
            ValueOpCode.Null => "null",
            ValueOpCode.Scalar => operands[0],
            ValueOpCode.Anonymous => CallFactory(form.Type, operands, typeNames),
            _ => FillTemplate(form, operands, typeNames),
        };

    static string CallFactory(TypeName anonymousType, IReadOnlyList<string> operands, TypeNameWriter typeNames)
    {
        var factory = AnonymousTypeParameters.FactoryOf(typeNames.Of(anonymousType));
        return $"{factory}({string.Join(", ", operands)})";
    }

    static string FillTemplate(InstructionForm form, IReadOnlyList<string> operands, TypeNameWriter typeNames)
    {
        try
        {
            return string.Format(null, form.Template, [.. operands, .. form.Types.Select(typeNames.Of)]);
        }
        catch (FormatException)
        {
            throw new LiteralException("the sandbox sent a damaged description of it");
        }
    }
}
