namespace Comptime.Engine.Literals;

/// <summary>Says why a value cannot be written for this project.</summary>
/// <param name="reason">Completes the message of <see cref="DiagnosticCodes.UnwritableBecause"/>.</param>
sealed class LiteralException(string reason) : Exception(reason);
