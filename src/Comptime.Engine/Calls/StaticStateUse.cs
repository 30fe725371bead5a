namespace Comptime.Engine.Calls;

/// <summary>How one call to a library could leave something in its static state for another.</summary>
/// <param name="ChangedBy">A method that changes that state, which any call might reach, or empty.</param>
/// <param name="OpenMembers">The names of the members by which other code can change that state.</param>
sealed record StaticStateUse(string ChangedBy, string[] OpenMembers)
{
    public bool IsChangedByLibrary => ChangedBy.Length > 0;
}
