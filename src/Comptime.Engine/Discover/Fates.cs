using Comptime.Engine.Load;

namespace Comptime.Engine.Discover;

static class Fates
{
    /// <summary>A macro's fate in this build. With <c>ComptimeKeepMacros</c>, a test project must find the real body of an internal macro.</summary>
    public static MacroDisposition Of(Macro macro, WorkingCompilation project, bool keepsMacros) =>
        MacroVisibility.DispositionOf(macro, project.Compilation) is var disposition
        && disposition == MacroDisposition.Baked
        && keepsMacros
        && !MacroVisibility.IsPublic(macro, project.Compilation)
            ? MacroDisposition.Exported
            : disposition;
}
