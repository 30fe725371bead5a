namespace Comptime.Tests.Attach;

[TestClass]
public sealed class SyntaxReading
{
    [TestMethod]
    public void NodesTellTheirFormAndMeaning() =>
        Snippet.AssertShows(
            """
            using static System.Math;
            using Words = System.Text.StringBuilder;

            string? text = args.Length > 0 ? null : "abc";
            Show(Look.Kinds(text?.Length + 1));
            Show(Look.Meanings(text?.Trim().Length));
            Show(Look.Meanings(PI * 2));
            Show(Look.Meanings(new Words()));
            Show(Look.Meanings(nameof(Abs)));
            Show(Look.Meanings((Func<long, bool>)(n => n is 0)));
            Show(Look.Meanings(from a in args select a.Length));

            static class Look
            {
                [ComptimeExpand(nameof(ListKinds))] public static string Kinds(object? value) => "";
                [ComptimeExpand(nameof(ListMeanings))] public static string Meanings(object? value) => "";

                static string ListKinds(MacroCall call)
                {
                    var root = call.Arguments[0].Syntax;
                    var kinds = string.Join(" ", root.Descendants.Select(node => node.Kind));
                    return call.Literal($"{root.Kind}/{root.Children.Count}: {kinds}");
                }

                static string ListMeanings(MacroCall call)
                {
                    var root = call.Arguments[0].Syntax;
                    var meanings = root.Descendants.Prepend(root)
                        .Where(node => node.Declaration is not null || node.IsConstant)
                        .Select(node => $"{node.Text}>{node.Declaration?.Name}:{node.Type?.Name}={node.Value}");
                    return call.Literal(string.Join(" | ", meanings));
                }
            }
            """,
            "AddExpression/2: ConditionalAccessExpression IdentifierName MemberBindingExpression IdentifierName "
                + "NumericLiteralExpression",
            "text?.Trim().Length>Length:Nullable= | text>text:String= | .Trim().Length>Length:Int32= | "
                + ".Trim()>Trim:String= | .Trim>Trim:= | Trim>Trim:= | Length>Length:Int32=",
            "PI * 2>:Double=6.283185307179586 | PI>PI:Double=3.141592653589793 | 2>:Int32=2",
            "new Words()>.ctor:StringBuilder= | Words>StringBuilder:StringBuilder=",
            "nameof(Abs)>:String=Abs | Abs>Abs:=",
            "Func<long, bool>>Func:Func= | long>Int64:Int64= | bool>Boolean:Boolean= | n>n:Int64= | n>n:Int64= | "
                + "0>:Int32=0",
            "from a in args>a:String= | args>args:= | a.Length>Length:Int32= | a>a:String= | Length>Length:Int32="
        );

    [TestMethod]
    public void EveryArgumentHasSyntax() =>
        Snippet.AssertShows(
            """
            Show("a".All(-1, "s", DayOfWeek.Sunday, default, 7, args.Length));
            Show("b".All());
            Show(new Holder().Text);

            class Holder { public string Text = "c".All(); }

            static class Look
            {
                [ComptimeExpand(nameof(Expand))]
                public static string All(
                    this string self, int size = -2, string? name = null, DayOfWeek day = DayOfWeek.Monday,
                    Guid id = default, params int[] rest) => "";

                static string Expand(MacroCall call) =>
                    call.Literal(string.Join(" ", call.Arguments.Select(argument => Describe(argument.Syntax))));

                static string Describe(MacroSyntax node) =>
                    $"{node.Type!.Name}={(node.IsConstant ? node.Value : node.Text)}";
            }
            """,
            "String=a Int32=-1 String=s DayOfWeek=0 Guid=default Int32=7 Int32=args.Length",
            "String=b Int32=-2 String= DayOfWeek=1 Guid=default",
            "String=c Int32=-2 String= DayOfWeek=1 Guid=default"
        );

    [TestMethod]
    public void CodeKeepsItsMeaningOutsideItsPlace() =>
        Snippet.AssertShows(
            """
            var big = int.MaxValue - args.Length;
            string? none = null;
            Show(Part.Of(Math.Abs(args.Length + 1), "AddExpression", "# * 5"));
            Show(Part.Of(none?.Trim().Length, "InvocationExpression", "# ?? \"nothing\""));
            Show(Part.Of(string.Concat((List<string>)["a", "b"]), "CollectionExpression", "#.Count"));
            Show(Part.Of(Array.Find(args, a => a == ""), "SimpleLambdaExpression", "#(\"\")"));
            Show(Part.Of(1 + global::System.Int16.MaxValue, "SimpleMemberAccessExpression", "$\"{#}\""));
            try { Show(Part.Of(checked(2L * (big + 1)), "AddExpression", "#")); }
            catch (OverflowException) { Show("overflow"); }
            Show(Part.Of(1 +
                Line(), "InvocationExpression", "#"));

            static int Line([System.Runtime.CompilerServices.CallerLineNumber] int line = 0) => line;

            static class Part
            {
                [ComptimeExpand(nameof(Expand))]
                public static object Of(object? whole, string kind, string template) => "";

                static string Expand(MacroCall call)
                {
                    var kind = (string)call.Arguments[1].Value!;
                    var part = call.Arguments[0].Syntax.Descendants.First(node => node.Kind == kind);
                    return ((string)call.Arguments[2].Value!).Replace("#", part.Code);
                }
            }
            """,
            "5",
            "nothing",
            "2",
            "True",
            "32767",
            "overflow",
            "11"
        );

    [TestMethod]
    public void CallsThatLookTheSameHaveTheirOwnResults()
    {
        using var snippet = new Snippet(
            """
            { var x = 1; Show(Look.Of((object)x)[0] + x); } { var x = ""; Show(Look.Of((object)x)[0] + x); }
            #line 7
            { var y = 1L; Show(Look.Of((object)y)[0] + y); }
            #line 7
            { var y = 'c'; Show(Look.Of((object)y)[0] + y); }

            static class Look
            {
                [ComptimeExpand(nameof(Expand))] public static string[] Of(object value) => [];

                static string Expand(MacroCall call) =>
                    call.Literal(new[] { call.Arguments[0].Syntax.Children[1].Type!.Name });
            }
            """
        );
        snippet.AssertShown("Int321", "String", "Int641", "Charc");
        snippet.AssertShown("Int321", "String", "Int641", "Charc");
    }

    [TestMethod]
    public void AnErrorStandsAtItsNodeAndIsTheOnlyOne()
    {
        const string Program = """
            Look.At(1 +
                Math.Abs(2)); // CT0009
            Look.At(Math.Abs(3)); Look.At(Math.Abs(3)); // CT0009
            Look.At(); // CT0010

            static class Look
            {
                [ComptimeExpand(nameof(Expand))] public static void At(int value = -1) { }

                static string Expand(MacroCall call)
                {
                    var root = call.Arguments[0].Syntax;
                    if (root.Value is -1)
                    {
                        root.Warn("Give a value.");
                        return "";
                    }

                    var nodes = root.Descendants.Prepend(root);
                    nodes.First(node => node.Kind == "InvocationExpression").Error("No calls.");
                    return "not ( code";
                }
            }
            """;
        using var snippet = new Snippet(Program);
        snippet.AssertReported("No calls.", "Give a value.");
        var columns = snippet.Expand().Problems.Where(problem => problem.Line == 3).Select(problem => problem.Column);
        Assert.AreEqual("9 31", string.Join(' ', columns.Order()));
    }

    [TestMethod]
    public void OnlyWhatAMacroReadOfTheSyntaxIsAnInput()
    {
        const string Program = """
            Show(KindsOfShape.Text + TextOfWords.Text + Look.Of(Limits.Most + 0L));

            static class Limits { public static int Most = 1; }

            static class Targets
            {
                [Kinds] static int Shape() { return 1 + 2; }
                [Text] static int Words() { return 3 + 4; }
            }

            sealed class KindsAttribute : Attribute
            {
                [ComptimeAttach]
                void Apply(MacroDeclaration method)
                {
                    var kind = method.BodySyntax!.Descendants[1].Kind;
                    method.AddBeside($"static class KindsOfShape {{ public const string Text = \"{kind} \"; }}");
                }
            }

            sealed class TextAttribute : Attribute
            {
                [ComptimeAttach]
                void Apply(MacroDeclaration method)
                {
                    var text = method.BodySyntax!.Descendants[1].Text;
                    method.AddBeside($"static class TextOfWords {{ public const string Text = \"{text} \"; }}");
                }
            }

            static class Look
            {
                [ComptimeExpand(nameof(Expand))] public static string Of(long value) => "";

                static string Expand(MacroCall call) => call.Literal(call.Arguments[0].Syntax.Children[0].Type!.Name);
            }
            """;
        using var snippet = new Snippet(Program);
        void AssertAfter(string before, string after, string shown, int runs)
        {
            snippet["Program.cs"] = snippet["Program.cs"].Replace(before, after);
            snippet.AssertShown(shown);
            Assert.AreEqual(runs, snippet.Calls.Count(call => !call.IsCached), snippet.Ran);
        }

        snippet.AssertShown("AddExpression 3 + 4 Int32");
        AssertAfter("{ return", "{ /* note */\n return", "AddExpression 3 + 4 Int32", runs: 0);
        AssertAfter("1 + 2", "1 + /* note */ 5", "AddExpression 3 + 4 Int32", runs: 0);
        AssertAfter("1 + /*", "1 - /*", "SubtractExpression 3 + 4 Int32", runs: 1);
        AssertAfter("3 + 4", "3 + 6", "SubtractExpression 3 + 6 Int32", runs: 1);
        AssertAfter("int Most", "byte Most", "SubtractExpression 3 + 6 Byte", runs: 1);
    }

    [TestMethod]
    public void ALongSumIsReadAndRewritten() =>
        Snippet.AssertShows(
            $$"""
            var one = args.Length + 1;
            Show(Sum.Doubled({{string.Join(" + ", Enumerable.Repeat("one", 5000))}}));

            static class Sum
            {
                [ComptimeExpand(nameof(Expand))] public static int Doubled(int sum) => 0;

                static string Expand(MacroCall call) =>
                    call.Arguments[0].Syntax.Rewrite(node =>
                        node is { Kind: "IdentifierName", Declaration.Name: "one" } ? $"{node.Code} << 1" : null);
            }
            """,
            "10000"
        );
}
