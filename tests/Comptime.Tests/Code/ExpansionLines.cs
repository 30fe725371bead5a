namespace Comptime.Tests.Code;

/// <summary>Arguments and the code after a call keep their lines.</summary>
[TestClass]
public sealed class ExpansionLines
{
    [TestMethod]
    public void LinesInReceiversAndAfterDirectives() =>
        Snippet.AssertSameMeaning(
            """
            using static S;
            Show(new List<int>()
                .Append(Line())
                .Same()
                .Append(Line())
                .Same().ToArray());
            #line 100 "other.cs"
            Show(S.Same(
                (Line(), Path.GetFileName(Here()))));
            #line default
            Show((Line(), Path.GetFileName(Here())));
            Show(S.Same(() =>
            {
            #line 200
                var first = Line();
            #line default
                return S.Same(
                    (first, Line()));
            })());
            Show(Line());
            """ + PassThroughMacros.Source
        );

    [TestMethod]
    public void ArgumentInTheExpandersOwnString() =>
        Snippet.AssertSameMeaning(
            """
            Show(M.Text(
                S.Line()) + M.Text(global::System.Math.PI > 3 ? 1 : 2) + M.Text(global::System.Int32.MaxValue));
            Show(S.Line());

            static class M
            {
                [ComptimeExpand(nameof(Expand))] public static string Text(object value) => $"<{value}>";
                static string Expand(MacroCall call) => "$\"<{" + call.Arguments[0].Code + "}>\"";
            }
            """ + PassThroughMacros.Source
        );
}
