namespace Comptime.Sandbox.Values;

/// <summary>Writes the numbered holes of a <see cref="ConstructionStep.Template"/>.</summary>
static class TemplateHoles
{
    /// <summary>One hole, such as <c>{2}</c>.</summary>
    public static string At(int number) => $"{{{number}}}";

    /// <summary>Holes with commas between them, such as <c>{0}, {1}</c>.</summary>
    public static string List(int first, int count) => string.Join(", ", Enumerable.Range(first, count).Select(At));
}
