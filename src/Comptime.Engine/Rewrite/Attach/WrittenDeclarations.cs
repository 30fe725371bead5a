using Comptime.Engine.Literals;
using Comptime.Engine.Load;

namespace Comptime.Engine.Rewrite.Attach;

/// <summary>The files that attached macros add: members, base types, types, and the bodies of partial members.</summary>
sealed class WrittenDeclarations(WorkingCompilation project, LiteralFile literals)
{
    public static bool Handles(DeclarationWrite write) => write.Action != ModelAction.SetBody;

    public List<Problem> Write(IReadOnlyList<DeclarationWrite> writes)
    {
        foreach (var write in writes.Where(write => write.Action == ModelAction.AddBeside))
        {
            var name = ContentHash.Of(write.Site.Identity)[..8] + ".cs";
            project.AddOrReplace(
                Path.Join(Path.GetDirectoryName(literals.Path), "written", name),
                write.Code,
                FileOrigin.Macro
            );
        }

        return [];
    }

    public List<Problem> Verify() => [];
}
