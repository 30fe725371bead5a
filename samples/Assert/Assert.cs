using Comptime;

static class Assert
{
    /// <summary>Throws if the condition is false. The message has the condition's text and line.</summary>
    [ComptimeExpand(nameof(Expand))]
    public static void That(bool condition) => throw new NotSupportedException();

    static string Expand(MacroCall call)
    {
        if (!bool.Parse(ThisBuild.Property("Assertions")))
        {
            // An empty expansion removes the call.
            return "";
        }

        var condition = call.Arguments[0];
        var message = $"{Path.GetFileName(call.File)}({call.Line}): {condition.Text} does not hold.";
        return $"if (!{condition.Code}) throw new global::System.InvalidOperationException({call.Literal(message)});";
    }
}
