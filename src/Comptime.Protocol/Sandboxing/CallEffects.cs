using System.Diagnostics;
using static Comptime.Protocol.Sandboxing.CallEffect;

namespace Comptime.Protocol.Sandboxing;

/// <summary>
/// What follows from a <see cref="CallEffect"/>. Each switch names every member, so a new one needs a decision.
/// </summary>
static class CallEffects
{
    /// <summary>Whether the sandbox has to hear of the call before it is made.</summary>
    public static bool NeedsGuard(this CallEffect effect) =>
        effect switch
        {
            Pure or Inspects => false,
            Unknown or Reflects or Invokes or Relays => true,
            Read or Peek or Fetch or Exists or Attributes or List or Pack => true,
            Open or Write or Copy or Move or Temporary => true,
            Variable or Machine or Preferences or Clock or CallEffect.Random or Network or CallEffect.Process => true,
            _ => throw new UnreachableException(),
        };

    /// <summary>Whether the same call may give something else each time, even within one build.</summary>
    public static bool Varies(this CallEffect effect) =>
        effect switch
        {
            Unknown or Relays or Clock or CallEffect.Random or Network or CallEffect.Process => true,
            Pure or Inspects or Reflects or Invokes or Variable or Machine or Preferences => false,
            Read or Peek or Fetch or Exists or Attributes or List or Pack => false,
            Open or Write or Copy or Move or Temporary => false,
            _ => throw new UnreachableException(),
        };

    /// <summary>Whether nobody can tell what the call does, so that the guard can only note that it is made.</summary>
    public static bool IsOpaque(this CallEffect effect) =>
        effect switch
        {
            Unknown or Reflects or Invokes or Relays => true,
            Pure or Inspects => false,
            Read or Peek or Fetch or Exists or Attributes or List or Pack => false,
            Open or Write or Copy or Move or Temporary => false,
            Variable or Machine or Preferences or Clock or CallEffect.Random or Network or CallEffect.Process => false,
            _ => throw new UnreachableException(),
        };

    /// <summary>Whether the call reaches the file system.</summary>
    public static bool UsesFiles(this CallEffect effect) =>
        effect switch
        {
            Read or Peek or Fetch or Exists or Attributes or List or Pack => true,
            Open or Write or Copy or Move or Temporary => true,
            Pure or Inspects or Unknown or Reflects or Invokes or Relays => false,
            Variable or Machine or Preferences or Clock or CallEffect.Random or Network or CallEffect.Process => false,
            _ => throw new UnreachableException(),
        };

    /// <summary>Whether the guard needs the call's arguments, to learn which path or variable it is about.</summary>
    public static bool NeedsArguments(this CallEffect effect) => effect.UsesFiles() || effect == Variable;
}
