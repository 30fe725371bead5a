namespace Comptime.Protocol;

/// <summary>
/// How to reach a resident engine. It writes this to a file that only its user can read, and greets each client with
/// the secret, so a client never sends its environment to a pipe that someone else has set up.
/// </summary>
sealed record EngineAddress(string Pipe, string Secret, int ProcessId);
