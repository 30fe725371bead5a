namespace Comptime.Sandbox.Values.Families;

/// <summary>Values that name or identify something.</summary>
static class IdentifierRecipes
{
    public static Recipe Describe(Guid guid) => Recipe.New<Guid>(guid.ToString());

    public static Recipe Describe(Version version) => Recipe.New<Version>(version.ToString());

    public static Recipe Describe(Type type) =>
        ConstructionStep.Expression("typeof({0})", () => type, namedTypes: [type]).With();

    public static Recipe Describe(DBNull value) => Recipe.StaticMember(typeof(DBNull), nameof(DBNull.Value), value);

    public static Recipe Describe(Uri uri)
    {
        var kind = uri.IsAbsoluteUri ? UriKind.Absolute : UriKind.Relative;
        if (!ParsesBack(uri, kind))
        {
            throw new UnwritableValueException("this Uri was made with options that its text does not show");
        }

        return Recipe.New<Uri>(uri.OriginalString, kind);
    }

    static bool ParsesBack(Uri uri, UriKind kind)
    {
        if (!Uri.TryCreate(uri.OriginalString, kind, out var parsed))
        {
            return false;
        }

        return kind == UriKind.Relative || parsed.AbsoluteUri == uri.AbsoluteUri;
    }
}
