namespace Comptime.Tests.Calls;

[TestClass]
public sealed class OwnAssemblyFile
{
    [TestMethod]
    public void IsRefusedThoughOtherAssembliesHaveTheirs() =>
        Snippet.AssertReports(
            """
            using System.Reflection;

            Show(ThisBuild.Eval(() => typeof(Program).Assembly.Location)); // CT0008
            Show(ThisBuild.Eval(() => Assembly.GetEntryAssembly()?.Location)); // CT0008
            Show(ThisBuild.Eval(() => Assembly.GetExecutingAssembly().CodeBase)); // CT0008
            Show(ThisBuild.Eval(() => Assembly.GetExecutingAssembly().GetName().CodeBase)); // CT0008
            Show(ThisBuild.Eval(() => Assembly.GetExecutingAssembly().GetFiles().Length)); // CT0008
            Show(ThisBuild.Eval(() => typeof(Program).Module.FullyQualifiedName)); // CT0008
            Show(ThisBuild.Eval(() => typeof(Program).Module.Name)); // CT0008
            Show(ThisBuild.Eval(() => typeof(Program).Assembly.GetName().Name));
            Show(ThisBuild.Eval(() => typeof(object).Assembly.Location[0]));
            """,
            "Assembly.Location",
            "ThisBuild.Version"
        );
}
