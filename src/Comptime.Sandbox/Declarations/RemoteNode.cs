using System.Text.RegularExpressions;

namespace Comptime.Sandbox.Declarations;

/// <summary>A node of the model, which the engine knows by its number.</summary>
sealed partial class RemoteNode(int number, RemoteModel model) : ModelNode
{
    public RemoteModel Model => model;

    public override object? ReadValue(string fact, ModelNode? other = null)
    {
        var otherNumber = (other as RemoteNode)?.Number ?? ModelQuestion.ProjectNode;
        return model.Ask(new ModelQuestion(number, fact, OtherNode: otherNumber)).DecodeValue();
    }

    public override IReadOnlyList<ModelNode> ReadNodes(string fact) => FindNodes(fact);

    /// <summary>Reads a fact that leads to other nodes, and that may take a name to look for.</summary>
    public RemoteNode[] FindNodes(string fact, string argument = "") =>
        Array.ConvertAll(model.Ask(new ModelQuestion(number, fact, argument)).Nodes, model.NodeAt);

    public override string Rewrite(string replacements) =>
        (string)model.Ask(new ModelQuestion(number, ModelQuestion.Rewrite, replacements)).DecodeValue()!;

    public override IReadOnlyList<Attribute> CreateAttributes(Type attributeType) =>
        AttributeFactory.CreateAll(this, attributeType);

    public override string Unique(string hint) => model.Marks.CreateUniqueName(hint);

    public override string Literal(object? value, Type declaredType) => model.Marks.WriteLiteral(value, declaredType);

    // Each mark has the number of its member, so that one which is put in another member's code is noticed.
    public override string BodyMark() => FormattableString.Invariant($"{{ __body_of_{number}__(); }}");

    public override string ResultMark() => FormattableString.Invariant($"__result_of_{number}__()");

    public override void Write(string action, string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        var kind = Enum.Parse<ModelAction>(action);
        if (kind is not (ModelAction.Error or ModelAction.Warn) && !model.MayWriteCode)
        {
            throw CannotAttach(
                $"Only an attached macro can call {action}. Move the code to a [ComptimeAttach] method."
            );
        }

        if (kind == ModelAction.SetBody)
        {
            text = text.Replace(BodyMark(), ModelWrite.BodyMark).Replace(ResultMark(), ModelWrite.ResultMark);
        }

        if (AnyMark().IsMatch(text))
        {
            throw CannotAttach(
                $"The text given to {action} has a Body or Result that does not belong there. "
                    + "Use those only in the SetBody of the same member."
            );
        }

        model.Write(new ModelWrite(number, kind, text));
    }

    int Number => number;

    static Exception CannotAttach(string message) =>
        MacroFailures.ToException(new MacroFailure(DiagnosticCodes.CannotAttach, message));

    [GeneratedRegex("__(body|result)_of_[0-9]+__")]
    private static partial Regex AnyMark();
}
