using Comptime.Engine.Load;

namespace Comptime.Tests.Calls;

/// <summary>Checks the call table against the IL of the runtime that runs the tests.</summary>
[TestClass]
public sealed class TrustedCalls
{
    [TestMethod]
    public void NoTrustedMemberReachesOutside()
    {
        using var code = new FrameworkCode([.. Installation.RuntimeAssemblies]);
        var routes = new CallAudit(code, ReviewedCalls.Text).FindRoutes();
        Assert.IsEmpty(
            routes,
            "Give each of these members its effect in the call table, or say in ReviewedCalls why it does no harm:\n"
                + string.Join('\n', routes.Take(30))
        );
    }

    [TestMethod]
    public void WaysOutAreFoundUnlessReviewed()
    {
        using var code = new FrameworkCode([.. Installation.RuntimeAssemblies]);
        var otherLines = ReviewedCalls
            .Text.Split('\n')
            .Where(line => !line.Contains("DateTimeParse.") && !line.Contains("GetCwd") && !line.Contains("ZipFile >"));
        var routes = new CallAudit(code, string.Join('\n', otherLines)).FindRoutes();

        AssertRoute(routes, "DateTime.Parse", through: "DateTime.get_Now");
        AssertRoute(routes, "Environment.get_CurrentDirectory", through: "Interop/");
        AssertRoute(routes, "ZipFile.CreateFromDirectoryAsync", through: "ZipArchive.CreateEntry");
    }

    static void AssertRoute(List<string> routes, string member, string through) =>
        Assert.IsTrue(routes.Exists(route => route.Split(" > ")[0] == member && route.Contains(through)), member);
}
