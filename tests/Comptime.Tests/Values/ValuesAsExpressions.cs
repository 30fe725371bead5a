namespace Comptime.Tests.Values;

/// <summary>Outside the file of literals, too, a value is written as its expression and nothing more.</summary>
[TestClass]
public sealed class ValuesAsExpressions
{
    [TestMethod]
    public void TypeAndArrayStandInAnAttribute() =>
        Snippet.AssertShows(
            """
            var tag = (TagAttribute)typeof(Tagged).GetCustomAttributes(typeof(TagAttribute), false)[0];
            Show(tag.Text);

            [Tag(M.Kind(), M.Sizes())] class Tagged;

            class TagAttribute(Type kind, int[] sizes) : Attribute
            {
                public string Text => $"{kind.Name} {sizes.Sum()}";
            }

            static class M
            {
                [Comptime] public static Type Kind() => typeof(Guid);
                [Comptime] public static int[] Sizes() => [1, 2];
            }
            """,
            "Guid 3"
        );

    [TestMethod]
    public void ReportShowsTheValueAsCode()
    {
        using var snippet = new Snippet("Show(ThisBuild.Eval(() => new[] { 1, 2 }));");
        snippet.Build();
        Assert.AreEqual("new int[] { 1, 2 }", snippet.Calls.Single().Value);
    }
}
