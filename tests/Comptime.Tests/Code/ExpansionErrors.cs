namespace Comptime.Tests.Code;

/// <summary>What cannot be expanded gets an error at its own line.</summary>
[TestClass]
public sealed class ExpansionErrors
{
    [TestMethod]
    public void ErrorsNameTheCause() =>
        Snippet.AssertReports(
            """
            Show(args.FirstOrDefault()?.Trim().Same().Length); // CT0002
            Show(args?[0]!.Same()); // CT0002
            Show(args?.Append(S.Same("")));
            Show(Old.Zero()); // CS0612
            static class Old
            {
                [Obsolete, ComptimeExpand(nameof(Expand))] public static int Zero() => 0;
                static string Expand(MacroCall call) => "0";
            }
            partial class Box<T>
            {
                [ComptimeConst("Size")] static int Make() => 2; // CT0001
                class Inner { [ComptimeSource] static string Write() => ""; } // CT0001
            }
            """ + PassThroughMacros.Source,
            "behind '?.'",
            "'Make' cannot be a macro: it is in the generic type 'Box'",
            "'Write' cannot be a macro: it is in the generic type 'Box'"
        );

    [TestMethod]
    public void UnfinishedCallIsASyntaxError() =>
        Snippet.AssertReports("Show(S.Same<int>(1 + )); // CS1525" + PassThroughMacros.Source);
}
