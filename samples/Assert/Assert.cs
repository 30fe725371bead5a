using Comptime;

static class Assert
{
    /// <summary>Throws, with the condition's text and line, unless it holds.</summary>
    [ComptimeExpand(nameof(Expand))]
    public static void That(bool condition) => throw new NotSupportedException();

    static string Expand(MacroCall call)
    {
        var condition = call.Arguments[0];
        var message = $"{Path.GetFileName(call.File)}({call.Line}): {condition.Text} does not hold.";
        return bool.Parse(ThisBuild.Property("Assertions"))
            ? $"if (!{condition.Code}) throw new global::System.InvalidOperationException({call.Literal(message)});"
            : "";
    }
}
