using Comptime.Engine.Load;

namespace Comptime.Engine.Discover;

static class Fates
{
    /// <summary>A macro's fate in this build. With <c>ComptimeKeepMacros</c>, a test project must find the real body of an internal macro.</summary>
    public static Fate Of(Macro macro, Draft draft, bool keepsMacros) =>
        Visibility.FateOf(macro, draft.Compilation) is var fate && fate == Fate.Baked && keepsMacros && !Visibility.IsPublic(macro, draft.Compilation)
            ? Fate.Exported
            : fate;
}
