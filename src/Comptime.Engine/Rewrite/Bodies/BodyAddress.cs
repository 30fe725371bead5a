namespace Comptime.Engine.Rewrite.Bodies;

/// <summary>Where a body is, in terms that stay true while other bodies change.</summary>
/// <remarks>A signature would not do: it changes its meaning when a macro writes a type that it names.</remarks>
/// <param name="Path">The file.</param>
/// <param name="Member">The member's number in that file, or -1 for top-level statements.</param>
/// <param name="Depth">How many local functions lead to the body, its own included.</param>
/// <param name="Name">The name of the local function.</param>
/// <param name="Index">The number of the accessor, or of the local function among those of its name and depth.</param>
sealed record BodyAddress(string Path, int Member, int Depth, string Name, int Index);
