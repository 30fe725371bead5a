namespace Comptime.Engine.Slice;

/// <summary>How far a type has been initialized, when a call in its static initializers or constructor runs.</summary>
/// <param name="Pending">
/// What has not run yet, and could matter to the call: the initializers of fields and properties, and the first such
/// statement, or the expression body, of the static constructor.
/// </param>
/// <param name="Reach">What the call needs, with the earlier initializers whose macros change what it reads.</param>
/// <param name="Identity">The same for calls that see their type in the same state.</param>
/// <param name="ChangesState">Whether the call itself may change static state.</param>
/// <param name="RepeatsMacros">Whether there are such earlier initializers.</param>
/// <param name="Obstacle">Why the build cannot put the type into that state, or null if it can.</param>
sealed record InitializationPoint(
    List<SyntaxNode> Pending,
    ReachableCode Reach,
    string Identity,
    bool ChangesState,
    bool RepeatsMacros,
    string? Obstacle
)
{
    /// <summary>Whether the call can run together with others of the same <see cref="Identity"/>.</summary>
    public bool SharesSandbox => !ChangesState && !RepeatsMacros;

    /// <summary>The names of the fields and properties whose initializers are pending.</summary>
    public IEnumerable<string> PendingNames()
    {
        foreach (var step in Pending)
        {
            if (step.Parent is VariableDeclaratorSyntax variable)
            {
                yield return variable.Identifier.ValueText;
            }
            else if (step.Parent is PropertyDeclarationSyntax property)
            {
                yield return property.Identifier.ValueText;
            }
        }
    }
}
