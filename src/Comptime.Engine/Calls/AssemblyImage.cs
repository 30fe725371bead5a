namespace Comptime.Engine.Calls;

/// <summary>An assembly in memory.</summary>
/// <param name="Code">The content of its file.</param>
/// <param name="Symbols">Its portable PDB, or nothing.</param>
sealed record AssemblyImage(byte[] Code, byte[] Symbols);
