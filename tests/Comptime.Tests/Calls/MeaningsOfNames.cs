using Comptime.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Comptime.Tests.Calls;

[TestClass]
public sealed class MeaningsOfNames
{
    const string Code = """
        using System;
        using System.Collections.Generic;
        using System.Linq;
        using Rows = System.Collections.Generic.List<Town>;
        using Text = System.Text;

        record Town(string Name) { public class Part<T>; public static Town Make<T>() => new(""); }
        enum Color { Red }
        static class Extensions { extension(Town town) { public int Size() => 1; public static int Zero() => 0; } }

        /// <summary><see cref="Town.Make{T}"/></summary>
        class Table<TRow> where TRow : new()
        {
            static Color Color => Color.Red;
            static readonly Func<int, int> Twice = n => 2 * n;
            static readonly object[] All =
            {
                new Town("a"), new Rows(), new Text.StringBuilder(), new global::Town.Part<(int Id, Town[] All)>(),
                new Town[1], new TRow(), (Town)null, (nint)1, (dynamic)1, new object() as Town, default(Town),
                typeof(List<>), typeof(Dictionary<,>.KeyCollection), typeof(List<Town>), typeof(Town.Part<TRow>),
                Town.Make<Town>().Size(), Town.Zero(), Town.Make<int>()?.Size(), Twice(1), Twice.Invoke(1),
                System.Math.Abs(value: 1), global::System.Math.PI, Text.Encoding.UTF8, Color.Red, Color.ToString(),
                nameof(Town), nameof(System.Text), nameof(Town.Name), nameof(List<Town>.Count), Comparer<Town>.Default,
                new[] { 1 }.Select(System => System.ToString()).Select(Text => Text.Length), 1 is Color.Red,
                from Text in new[] { "" } select Text.Length, new List<Town>().Select(Town.Make<Town>),
                new Missing(), Missing(), Math.Abs("text"), Math.Abs((dynamic)1), new List<Missing>(), new Town<int>(),
            };

            [Obsolete(nameof(Text.Rune) + nameof(Color.Red))]
            static List<T> Local<T>(string Text, Type type = default(Type))
            {
                return Inner<T>(Text.Length);
                List<TInner> Inner<TInner>(int size) => new List<TInner>(size);
            }
        }
        """;

    [TestMethod]
    public void EachNameMeansWhatTheCompilerSays()
    {
        using var snippet = new Snippet("Show(1);");
        var project = new Compiled(snippet.Compilation, new()).Compilation;
        var tree = CSharpSyntaxTree.ParseText(Code, (CSharpParseOptions)project.SyntaxTrees[0].Options);
        var compilation = project.AddSyntaxTrees(tree);
        var names = tree.GetRoot()
            .DescendantNodes(descendIntoTrivia: true)
            .Where(node => node is NameSyntax or MemberAccessExpressionSyntax)
            .ToList();

        var (ordinary, quick) = (compilation.GetSemanticModel(tree), compilation.GetSemanticModel(tree));
        Lines.AssertEqual(
            names.Select(name => Describe(name, ordinary.GetSymbolInfo(name))),
            names.Select(name => Describe(name, NameBinding.Of(name, quick)))
        );
    }

    [TestMethod]
    public void AnInheritedMemberIsFoundAfterEachKindOfDot() =>
        Snippet.AssertSameMeaning(
            """
            Show(Derived.Sum());

            class Base
            {
                public int Open => 1;
                protected int Guarded => 2;
                public class Shared { public int Size => 4; }
                protected class Kept { public int Size => 8; }
            }

            class Derived : Base
            {
                static Derived? Find() => new();
                static int? Open1() => Find()?.Open;
                static int? Guarded2() => Find()?.Guarded;
                static int Shared4() => new Derived.Shared().Size;
                static int Kept8() => new Base.Kept().Size;
                [Comptime] public static int? Sum() => Open1() + Guarded2() + Shared4() + Kept8();
            }
            """
        );

    static string Describe(SyntaxNode name, SymbolInfo binding) =>
        $"{name} at {name.SpanStart}: {binding.Symbol?.Kind} {binding.Symbol} "
        + $"{binding.CandidateReason} {string.Join(", ", binding.CandidateSymbols)}";
}
