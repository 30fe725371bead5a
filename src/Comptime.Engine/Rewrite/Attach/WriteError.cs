namespace Comptime.Engine.Rewrite.Attach;

/// <summary>A write that is refused or does not compile, and the error that says why.</summary>
sealed record WriteError(DeclarationWrite Write, Problem Problem);
