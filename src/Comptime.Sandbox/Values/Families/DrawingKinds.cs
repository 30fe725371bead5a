using System.Drawing;

namespace Comptime.Sandbox.Values.Families;

static class DrawingKinds
{
    public static Recipe Describe(Color colour) =>
        colour.IsEmpty ? Recipe.Default<Color>()
        : colour.IsNamedColor ? Recipe.Call(typeof(Color), nameof(Color.FromName), [], colour.Name)
        : Recipe.Call(typeof(Color), nameof(Color.FromArgb), [], colour.ToArgb());
}
