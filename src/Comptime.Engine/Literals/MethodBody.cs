namespace Comptime.Engine.Literals;

/// <summary>The body of a generated method.</summary>
/// <param name="Statements">What runs first.</param>
/// <param name="Result">The expression that it returns.</param>
sealed record MethodBody(IReadOnlyList<string> Statements, string Result)
{
    /// <summary>The text that follows the method's parameter list.</summary>
    public string Text
    {
        get
        {
            if (Statements.Count == 0)
            {
                return $" => {Result};";
            }

            return "\n" + CodeLayout.Block(string.Join('\n', [.. Statements, $"return {Result};"]));
        }
    }
}
