namespace Comptime.Engine.Calls;

/// <summary>Lets a table list many names on a line.</summary>
static class NameSet
{
    /// <param name="names">Names with spaces or line breaks between them.</param>
    public static HashSet<string> Parse(string names) =>
        [.. names.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)];
}
