using Comptime.Engine.Describe.Code;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Comptime.Tests.Attach;

[TestClass]
public sealed class SyntaxRewriting
{
    [TestMethod]
    [DataRow("F(x /* kept */ * 2, x);", "x", "a + b", "F((a + b) /* kept */ * 2, a + b);")]
    [DataRow("y = -x + x.Size;", "x", "-1", "y = -(-1) + (-1).Size;")]
    [DataRow("y = x.Size;", "x", "a?.B", "y = (a?.B).Size;")]
    [DataRow("y = x > 1;", "x", "[Size]", "y = [Size] > 1;")]
    [DataRow("y = x > 1;", "x", "<not C#>", "y = <not C#> > 1;")]
    [DataRow("y = z ?? x;", "x", "throw e", "y = z ?? throw e;")]
    [DataRow("return(x);", "(x)", "y", "return y;")]
    [DataRow("y = x + 1;", "x", "z // why", "y = z // why\n + 1;")]
    [DataRow("y = $\"{x}\";", "x", "a ? b : c", "y = $\"{(a ? b : c)}\";")]
    [DataRow("y = $\"{x.Max:N}\";", "x", "global::A", "y = $\"{(global::A.Max):N}\";")]
    [DataRow("F(x: p.x, nameof(x), new P { x = x });", "x", "1 + 2", "F(x: p.x, nameof(x), new P { x = 1 + 2 });")]
    [DataRow("F(x: p.x, nameof(x), new P { x = x });", "x", "y", "F(y: p.y, nameof(y), new P { y = y });")]
    [DataRow("y = new { x };", "x", "1 + 2", "y = new { x = 1 + 2 };")]
    [DataRow("y = p?.x.Size;", ".x", "z", "y = p?.z.Size;")]
    [DataRow("y = p?.x.Size;", ".x", ".z", "y = p?.z.Size;")]
    [DataRow("y = x => x;", "x", "z", "y = z => z;")]
    [DataRow("y = x => x;", "x", "1 + 2", "y = x => 1 + 2;")]
    [DataRow("int x = 1;", "x = 1", "z", "int z = 1;")]
    [DataRow("int x = 1;", "x = 1", "x = 2", "int x = 2;")]
    [DataRow("y = (x)z;", "x", "int[]", "y = (int[])z;")]
    [DataRow("if (c) F(); else G();", "F();", "A(); B();", "if (c) { A(); B(); } else G();")]
    [DataRow("if (c) F(); else G();", "F();", "if (d) A();", "if (c) { if (d) A(); } else G();")]
    [DataRow("{ F(); G(); }", "F();", "A(); B();", "{ A(); B(); G(); }")]
    [DataRow("try { F(); } finally { }", "{ F(); }", "A();", "try { A(); } finally { }")]
    [DataRow("y = x\n#if A\n+ 1\n#endif\n;", "x", "z", "y = z\n#if A\n+ 1\n#endif\n;")]
    [DataRow("F(x +\n#if !A\n1\n#else\n2\n#endif\n);", "x +\n#if !A\n1", "z", "F(z\n);")]
    public void CodeIsMadeToFitItsPlace(string statement, string target, string code, string expected)
    {
        var root = SyntaxFactory.ParseStatement(statement);
        var places = root.DescendantNodesAndSelf()
            .Index()
            .Where(found => found.Item.ToString() == target && !IsOnlyWrapper(found.Item))
            .Select(found => $"{found.Index}:{code.Length}:{code}");
        Assert.AreEqual(expected, CodeRewriter.Rewrite(root, string.Concat(places)));
    }

    [TestMethod]
    public void EveryKindOfBodyCanBeRewritten() =>
        Snippet.AssertShows(
            """
            var box = new Box { Stored = 0 };
            box.Nothing();
            Show($"{box.Made} {box.Block()} {box.Arrow()} {box.Short} {box[0]} {box.Stored} {-box} {box.Half()}");
            Show($"{Local()} {await box.Later()} {box.Many().Single()} {box.Place()}");
            try { box.Fail(); } catch (Exception error) { Show(error.Message); }

            [Two] static int Local() => 1;

            partial class Box
            {
                readonly int[] cells = [0, 10, 20];
                int stored;
                public int Made;

                [Two] public Box() => Made = 1;
                [Two] public void Nothing() => Made += 1;
                [Two] public int Arrow() => 1;
                [Two] public int Fail() => throw new Exception($"{1}");
                [Two] public ref int Place() => ref cells[1];
                [Two] public int Short => 1;
                [Two] public int this[int index] => 1;
                public int Stored { [Two] get => stored * 1; [Two] set { stored = value + 1; } }
                [Two] public static int operator -(Box box) => 1;
                [Two] public async Task<int> Later() => await Task.FromResult(1);
                [Two] public IEnumerable<int> Many() { yield return 1; }
                [Two] public partial int Half();
                public partial int Half() { return 1; }

                [Two]
                public int Block()
                {
            #if !NEVER
                    return 1; // kept
            #else
                    return 0;
            #endif
                }
            }

            sealed class TwoAttribute : Attribute
            {
                [ComptimeAttach]
                void Apply(MacroDeclaration member) =>
                    member.SetBody(member.BodySyntax!.Rewrite(node =>
                        node is { Kind: "NumericLiteralExpression", Value: 1 } ? "1 + 1" : null));
            }
            """,
            "4 2 2 2 2 4 2 2",
            "2 2 2 20",
            "2"
        );

    static bool IsOnlyWrapper(SyntaxNode node) =>
        node.Kind() is SyntaxKind.Argument or SyntaxKind.AnonymousObjectMemberDeclarator;
}
