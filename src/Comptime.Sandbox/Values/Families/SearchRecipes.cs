using System.Buffers;

namespace Comptime.Sandbox.Values.Families;

/// <summary>Sets of characters or bytes to search for.</summary>
static class SearchRecipes
{
    const string Template = "{1}.Create({0})";

    // The set does not list its members, but there are few enough candidates to ask about each.
    public static Recipe Describe<T>(SearchValues<T> values)
        where T : IEquatable<T>?
    {
        if (values is SearchValues<char> characters)
        {
            var members = Enumerable.Range(0, char.MaxValue + 1).Select(code => (char)code).Where(characters.Contains);
            return CreateWith((string text) => SearchValues.Create(text)).With(new string([.. members]));
        }

        if (values is SearchValues<byte> bytes)
        {
            var members = Enumerable.Range(0, byte.MaxValue + 1).Select(code => (byte)code).Where(bytes.Contains);
            return CreateWith((byte[] array) => SearchValues.Create(array)).With(Recipe.ArrayOf(members));
        }

        throw new UnwritableValueException(
            "a SearchValues of strings does not show its strings; return those, and call SearchValues.Create on them"
        );
    }

    // Reflection cannot pass the span that Create takes.
    static ConstructionStep CreateWith(Delegate create) =>
        ConstructionStep.Expression(Template, create, [typeof(SearchValues)]);
}
