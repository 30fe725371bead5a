using System.Diagnostics;
using static Comptime.Protocol.Sandboxing.CallEffect;

namespace Comptime.Protocol.Sandboxing;

/// <summary>What follows from a <see cref="CallEffect"/>. Each switch names every member, so a new one needs a decision.</summary>
static class CallEffects
{
    /// <summary>Whether the sandbox has to hear of the call before it is made.</summary>
    public static bool NeedsGuard(this CallEffect effect) =>
        effect switch
        {
            Pure or Inspects => false,
            Unknown or Reflects or Invokes => true,
            Read or Peek or Fetch or Open or Write or Copy or Move or Temporary or Exists or Attributes or List => true,
            Variable or Clock or CallEffect.Random or Network or CallEffect.Process => true,
            _ => throw new UnreachableException(),
        };

    /// <summary>Whether the same call may give something else each time, even within one build.</summary>
    public static bool Varies(this CallEffect effect) =>
        effect switch
        {
            Unknown or Clock or CallEffect.Random or Network or CallEffect.Process => true,
            Pure or Inspects or Reflects or Invokes or Variable => false,
            Read or Peek or Fetch or Open or Write or Copy or Move or Temporary or Exists or Attributes or List =>
                false,
            _ => throw new UnreachableException(),
        };
}
