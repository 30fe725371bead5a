namespace Comptime.Sandbox.Values.Families;

/// <summary>Values that name or identify something.</summary>
static class NameKinds
{
    public static Recipe Describe(Guid guid) => Recipe.New<Guid>(guid.ToString());

    public static Recipe Describe(Version version) => Recipe.New<Version>(version.ToString());

    public static Recipe Describe(Type type) => ConstructionStep.Code("typeof({0})", () => type, [type]).With();

    public static Recipe Describe(DBNull nothing) => Recipe.Get(typeof(DBNull), nameof(DBNull.Value), nothing);

    public static Recipe Describe(Uri uri)
    {
        var kind = uri.IsAbsoluteUri ? UriKind.Absolute : UriKind.Relative;
        return
            Uri.TryCreate(uri.OriginalString, kind, out var parsed)
            && (!uri.IsAbsoluteUri || parsed.AbsoluteUri == uri.AbsoluteUri)
            ? Recipe.New<Uri>(uri.OriginalString, kind)
            : throw new UnwritableValueException("this Uri was made with options that its text does not show");
    }
}
