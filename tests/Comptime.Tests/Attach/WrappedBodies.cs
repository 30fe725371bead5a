namespace Comptime.Tests.Attach;

[TestClass]
public sealed class WrappedBodies
{
    const string Setters = """
        [AttributeUsage(AttributeTargets.All, AllowMultiple = true)]
        sealed class SetAttribute(string code) : Attribute
        {
            [ComptimeAttach]
            void Apply(MacroDeclaration target)
            {
                IEnumerable<MacroDeclaration> members = target.Kind switch
                {
                    MacroDeclarationKind.Class => target.Methods,
                    MacroDeclarationKind.Property => [target.Getter!],
                    _ => [target],
                };
                foreach (var member in members)
                {
                    member.SetBody(code.Replace("BODY", member.Body).Replace("RESULT", member.Result));
                }
            }
        }
        """;

    [TestMethod]
    [DataRow("{member.Body}", "{member.Result}")]
    [DataRow(
        "var count = 0; try {{ {member.Body} }} finally {{ count++; }}",
        "var text = {member.Result}; return text;"
    )]
    [DataRow(
        "if (DateTime.MinValue.Year > 1) {member.Body} else checked {{ {member.Body} }}",
        "return DateTime.MinValue.Year > 1 ? {member.Result} : {member.Result};"
    )]
    public void AWrapperThatOnlyPassesOnChangesNothing(string wrapper, string valueWrapper)
    {
        foreach (var program in new[] { KindsOfBody.Members, KindsOfBody.TasksAndIterators, KindsOfBody.Directives })
        {
            using var snippet = new Snippet(program) { ["Caller.cs"] = KindsOfBody.Caller };
            snippet["Macros.cs"] = "class WrapAttribute : Attribute; class WrapValueAttribute : Attribute;";
            var ordinary = new Compiled(snippet.Compilation, new());

            snippet["Macros.cs"] = Macro("Wrap", wrapper) + Macro("WrapValue", valueWrapper);
            var wrapped = snippet.Build();
            Lines.AssertEqual(ordinary.Run(), wrapped.Run());
            Lines.AssertEqual(ordinary.Warnings, wrapped.Warnings);
        }
    }

    [TestMethod]
    public void LayersGoFromTheTypeInwardsAndSeeTheEndOfTheOriginal() =>
        AssertShows(
            """
            Order.Run();
            Show(Kinds.Size + Kinds.Replaced() + Kinds.Clamped(-1) + Kinds.Deferred());
            Show(new Kinds().Value);
            await Kinds.Fails();
            Show(await Kinds.Late());
            foreach (var item in Kinds.Items()) Show(item);

            [Set("Show(1); BODY")]
            class Order
            {
                [Set("Show(2); RESULT; Show(6);"), Set("Show(3); RESULT; Show(5);")]
                public static void Run() { Show(4); return; }
            }

            class Kinds
            {
                public readonly int Value;

                [Set("RESULT; Value *= 2;")] public Kinds() { Value = 4; return; }
                [Set("RESULT + 1")] public static int Size => 1;
                [Set("\"b\" /* BODY */"), Set("RESULT + \"c\"")] public static string Replaced() => "a";
                [Set("value = Math.Max(value, 0); return +RESULT;")] public static int Clamped(int value) => value;
                [Set("Func<int> run = () => RESULT; return run() + run();")] public static int Deferred() => 2;

                [Set("try { BODY } catch (IOException) { Show(\"caught\"); }")]
                public static Task Fails() => Task.Run(() => throw new IOException());

                [Set("await Task.FromResult(7)")] public static Task<int> Late() => null!;

                [Set("try { BODY } finally { Show(\"end\"); }")]
                public static IEnumerable<int> Items() { yield return 8; }
            }
            """,
            ["1", "2", "3", "4", "5", "6", "2bc04", "8", "caught", "7", "8", "end"]
        );

    [TestMethod]
    public void AWrappersNamesAndOverflowCheckingStayOutOfTheOriginal() =>
        AssertShows(
            """
            Show(Names.Read(1));
            Show(Names.Wraps(int.MaxValue));

            static class Names
            {
                static int count = 5;
                static int Twice(int value) => value * 2;

                [Set("var count = 1; int Twice(int x) => x; Show(nameof(count) + new { count } + Twice(count)); BODY")]
                [Set("var value = 9; using var _ = new MemoryStream(); goto end; end: Show((value, 0).value); BODY")]
                public static int Read(int value) { _ = 0; goto end; end: return Twice(count) + value; }

                [Set("checked { BODY }")] public static int Wraps(int value) => value + 1;
            }
            """,
            ["count{ count = 1 }1", "9", "11", "-2147483648"]
        );

    [TestMethod]
    public void NeitherAWrapperNorAReplacementCausesWarnings() =>
        AssertShows(
            """
            using System.Text;

            Show(Quiet.Length("abc") + new Quiet(1).Replaced());

            class Quiet(int seed)
            {
                int onlyRead = 1;
                int onlyThere;

                [Set("int unused; _ = text?.Length; BODY return 0;")]
                public static int Length(string text) => text.Length;

                [Set("4")]
                public int Replaced()
                {
            #if !NEVER
                    return new StringBuilder().Length + seed + onlyRead + onlyThere++;
            #endif
                }
            }
            """,
            ["7"]
        );

    [TestMethod]
    public void WrappersGoAroundWrittenBodiesAndRareMembers() =>
        AssertShows(
            """
            using System.Runtime.CompilerServices;

            Show(Rare.Written() + Rare.Text + Rare.First([5]) + Rare.Rest([1, 2]).Length + await Rare.Pooled());
            Show(Rare.TextOf(() => { [Set("RESULT + 1")] int One() => 1; return One(); }));
            await foreach (var item in Rare.Items()) Show(item);

            static partial class Rare
            {
                [Set("RESULT + \"b\""), Set("\"a\"")] public static partial string Written();
                [Set("RESULT + \"e\"")] public static string Text { [Set("$\"{RESULT}d\"")] get => "c"; }

                [Set("ref readonly var r = ref RESULT; return ref r;")]
                public static ref readonly int First(int[] all) => ref all[0];

                [Set("var r = RESULT; return r;")] public static Span<int> Rest(Span<int> all) => all[1..];

                [Set("await Task.Run(async () => RESULT) + 1")]
                public static async ValueTask<int> Pooled() => await Task.FromResult(1);

                [Set("await foreach (var item in RESULT) yield return item + 1;")]
                public static async IAsyncEnumerable<int> Items() { await Task.Yield(); yield return 1; }

                public static string TextOf(Func<int> run, [CallerArgumentExpression(nameof(run))] string text = "") =>
                    run() + text[^17..];
            }
            """,
            ["abcde512", "2; return One(); }", "2"]
        );

    [TestMethod]
    public void MacroCallsWorkInBothAndALocalFunctionsAttributeRunsOnce() =>
        AssertShows(
            """
            Show(new Cell().Read());

            struct Cell
            {
                [Comptime] static int Two() => 2;

                [Set("RESULT + Two()")]
                public int Read()
                {
                    [Set("RESULT * 10")] int Local() => Two();
                    return Local();
                }
            }
            """,
            ["22"]
        );

    [TestMethod]
    public void WhatCannotBeWrappedOrDoesNotCompileIsReportedAtItsAttribute()
    {
        AssertReports(
            """
            return;

            struct Refused
            {
                int count;

                [Set("Action run = () => { BODY }; run();")] void InLambda() { } // CT0016
                [Set("await Task.Yield(); BODY")] void NoTask() { } // CT0016
                [Set("try { BODY } finally { }")] static Task Out(out int x) => Task.Delay(x = 0); // CT0016
                [Set("try { BODY } finally { }")] Task Changes() => Task.Delay(count++); // CT0016
                [Set("RESULT + 1")] int Lazy => field; // CT0016
                [Set("if (")] void Broken() { } // CT0012
                [Set("RESULT + 1")]
                [Set("Show(1);")] // CT0012
                int Forgets() => 1;
            }
            """,
            "Use Result there",
            "parameter 'x'",
            "if ("
        );
        AssertReports(
            """
            return;

            class Wrong
            {
                [Set("try { BODY } catch { }")] IEnumerable<int> Items() { yield return 1; } // CT0016
                [Set("Func<int> run = () => RESULT; return run();")] int Ref(ref int x) => x; // CT0016
                [Set("Show(1);")] int NoReturn() => 1; // CT0012
                [Set("BODY")] int Own() => "the user's own mistake";

                [Set("try { BODY } finally { }")]
                [Set("Missing(); BODY")] // CT0012
                void Inner() { }
            }
            """,
            "`Missing();`",
            "CS1626"
        );
    }

    [TestMethod]
    public void WhatIsWrittenCompilesUnderCSharp73()
    {
        using var snippet = new Snippet(
            """
            using System.Collections.Generic;
            using Comptime;

            static class Shown
            {
                public static readonly List<(System.Type, object)> Values = new List<(System.Type, object)>();
            }

            class Program
            {
                [Pass] static bool Half<T>(int number, out int half) where T : class { half = number / 2; return true; }
                [Pass] IEnumerable<int> One(int value) { yield return value; }

                static void Main(string[] args) =>
                    Shown.Values.Add((null, Half<string>(8, out var half) + string.Concat(new Program().One(half))));
            }

            sealed class PassAttribute : System.Attribute
            {
                [ComptimeAttach]
                void Apply(MacroDeclaration member) => member.SetBody($"var r = {member.Result}; return r;");
            }
            """
        )
        {
            Options = ["/out:App.exe", "/langversion:7.3", "/nullable:disable"],
            ["Prelude.cs"] = "",
        };
        snippet.AssertShown("True4");
    }

    static string Macro(string name, string code) =>
        $$"""
            sealed class {{name}}Attribute : Attribute
            {
                [ComptimeAttach] void Apply(MacroDeclaration member) => member.SetBody($"{{code}}");
            }

            """;

    static void AssertShows(string program, string[] expected) =>
        Snippet.AssertShows($"{program}\n{Setters}", expected);

    static void AssertReports(string program, params string[] texts) =>
        Snippet.AssertReports($"{program}\n{Setters}", texts);
}
