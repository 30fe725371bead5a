namespace Comptime.Engine.Rounds;

/// <summary>Whether a round has changed the project, so that another is due.</summary>
enum RoundOutcome
{
    Unchanged,
    Changed,
}
