namespace Comptime.Tests.Inputs;

[TestClass]
public sealed class Versions
{
    [TestMethod]
    public void ProjectWithoutOneIsToldToSetIt()
    {
        using var snippet = new Snippet(
            """
            Show(ThisBuild.Version); // CT0008
            Show(ThisBuild.VersionParts); // CT0008
            Show(ThisBuild.Property("Version"));
            """
        )
        {
            Properties = { ["Version"] = "" },
        };
        snippet.AssertReported("The project has no version. Add <Version>");
    }
}
