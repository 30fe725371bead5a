namespace Comptime.Protocol.Sandboxing;

/// <summary>A part of the project that a job saw or ran, which its code need not name.</summary>
/// <param name="Kind">How it was used.</param>
/// <param name="Type">The type's name in metadata, or empty.</param>
/// <param name="Member">The member's name in metadata, or the method of reflection that listed members.</param>
/// <param name="State">A hash of the part, which the engine adds.</param>
sealed record ProjectUse(ProjectUseKind Kind, string Type = "", string Member = "", string State = "");

enum ProjectUseKind
{
    /// <summary>The job could see all the assembly's declarations and resources.</summary>
    Declarations,

    /// <summary>Reflection looked for members of a type, static ones included.</summary>
    StaticMembers,

    /// <summary>A method ran, or reflection reached a static field.</summary>
    Member,
}
