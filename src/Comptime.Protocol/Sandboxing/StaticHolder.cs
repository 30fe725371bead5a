namespace Comptime.Protocol.Sandboxing;

/// <summary>A <c>static readonly</c> field of the project, which a result may name in place of its object.</summary>
/// <param name="Type">The metadata name of the type that declares it.</param>
/// <param name="Name">Its name, or that of its property if it is a backing field.</param>
sealed record StaticHolder(string Type, string Name);
