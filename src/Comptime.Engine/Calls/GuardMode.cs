namespace Comptime.Engine.Calls;

/// <summary>What the guards in an assembly do with a call.</summary>
enum GuardMode
{
    /// <summary>They record it and hold it to the rules: for the project's code, scripts and exported macros.</summary>
    Enforce,

    /// <summary>They only record it, and never change what it does: for all other libraries.</summary>
    Record,
}
