using System.Drawing;

namespace Comptime.Sandbox.Values.Families;

/// <summary>Colours. The other structs of <c>System.Drawing</c> are rebuilt through their constructors.</summary>
static class DrawingRecipes
{
    public static Recipe Describe(Color colour)
    {
        if (colour.IsEmpty)
        {
            return Recipe.Default<Color>();
        }

        // A named colour does not equal the unnamed one with the same channels.
        if (colour.IsNamedColor)
        {
            return Recipe.Call(typeof(Color), nameof(Color.FromName), colour.Name);
        }

        return Recipe.Call(typeof(Color), nameof(Color.FromArgb), colour.ToArgb());
    }
}
