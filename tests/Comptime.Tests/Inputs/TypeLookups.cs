namespace Comptime.Tests.Inputs;

[TestClass]
public sealed class TypeLookups
{
    [TestMethod]
    public void LookupInAnotherAssemblyDependsOnThatAssemblyAlone()
    {
        using var app = new Snippet(
            """
            Show(Has("Plugin, Plugins")); Show(Has("Extra, Plugins")); Show(Has("Plugin, Missing"));
            [Comptime] static bool Has(string name) => Probe.Has(name);
            """
        );
        app.AddLibrary("Probe", "public class Probe { public static bool Has(string n) => Type.GetType(n) != null; }");
        app.AddLibrary("Plugins", "public class Plugin;");
        app.AssertShown("True", "False", "False");

        app["Other.cs"] = "class Other;";
        app.Build();
        Assert.AreEqual("", app.Ran);

        app.AddLibrary("Plugins", "public class Extra;");
        app.AssertShown("False", "True", "False");
    }
}
