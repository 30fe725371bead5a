using System.Reflection.Metadata;
using Comptime.Engine.Editor;
using Comptime.Engine.Output;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace Comptime.Tests.Tooling;

[TestClass]
public sealed class BuildsBesideEditors
{
    static readonly CSharpParseOptions InEditor = new(preprocessorSymbols: [EditorShield.Symbol]);

    [TestMethod]
    [DataRow("class A { } // no line break")]
    [DataRow("#define X\n#if X\nclass A { }\n#else\n#error no\n#endif")]
    [DataRow("class A { string s = @\"\n# Title\n#endif\n\"; }")]
    [DataRow("class A { /*\n  #else\n*/ }")]
    [DataRow("class A { string s = \"\"\"\"\n#if **/* \"\"\"\n\"\"\"\"; }")]
    public void ShieldHidesCodeOnlyFromEditors(string code)
    {
        var plain = CSharpSyntaxTree.ParseText(code);
        var shielded = EditorShield.For(plain).Around(code);

        var forBuild = CSharpSyntaxTree.ParseText(shielded);
        Assert.IsEmpty(forBuild.GetDiagnostics());
        Lines.AssertEqual(TokensOf(plain), TokensOf(forBuild));

        var forEditor = CSharpSyntaxTree.ParseText(shielded, InEditor);
        Assert.IsEmpty(forEditor.GetDiagnostics());
        Assert.DoesNotContain("A", TokensOf(forEditor));
    }

    [TestMethod]
    public void TargetsDefineTheShieldsSymbol() =>
        Assert.Contains(
            $"$(DefineConstants);{EditorShield.Symbol}<",
            File.ReadAllText(Path.Join(Repository.Root, "build", "Comptime.Compile.targets"))
        );

    [TestMethod]
    public void BuildLeavesAnEditorNothingNewAndKeepsItsFiles()
    {
        using var snippet = new Snippet(
            """
            Show(Written.Numbers[1]);
            static class M
            {
                [Comptime] public static int[] Numbers() => [1, 2];
                [ComptimeSource]
                static string Write() => "class Written { public static int[] Numbers => M.Numbers(); }";
            }
            """
        );
        snippet["obj/comptime/editor/Kept.cs"] = "";
        var program = snippet.Build();
        Lines.AssertEqual(["2"], program.RunForText());

        Assert.IsTrue(File.Exists(snippet.PathOf("obj/comptime/editor/Kept.cs")));
        foreach (var path in Directory.GetFiles(snippet.PathOf("obj"), "*.cs", SearchOption.AllDirectories))
        {
            Lines.AssertEqual([""], TokensOf(CSharpSyntaxTree.ParseText(File.ReadAllText(path), InEditor)), path);
        }

        // A debugger finds the written file by the lines and the checksum that its copy gives.
        var written = Directory.GetFiles(snippet.PathOf("obj/comptime/written")).Single();
        var place = program.Compilation.GetTypeByMetadataName("Written")!.Locations[0].GetMappedLineSpan();
        Assert.StartsWith("class Written", File.ReadAllLines(written)[place.StartLinePosition.Line]);
        CollectionAssert.AreEqual(
            System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(written)),
            ChecksumInPdb(program.Compilation, written)
        );
    }

    [TestMethod]
    public void ConstantKeepsItsDocComment()
    {
        using var snippet = new Snippet(
            """
            using System.Text;
            Show(Shop.Product.Agent);
            namespace Shop
            {
                using Bag = System.Collections.ArrayList;
                static partial class Product
                {
                    // Not documentation.
                    /// <summary>For a <see cref="StringBuilder"/>.</summary>
                    /// <remarks>Not a <see cref="Bag"/>.</remarks>
                    [ComptimeConst("Agent")]
                    static string MakeAgent() => "shop";
                }
            }
            """
        );
        snippet.Options.Add("/doc:App.xml");
        var program = snippet.Build();

        var xml = program.Compilation.GetSymbolsWithName("Agent").Single().GetDocumentationCommentXml()!;
        Assert.Contains("""<summary>For a <see cref="T:System.Text.StringBuilder"/>.</summary>""", xml);
        Assert.Contains("""<remarks>Not a <see cref="T:System.Collections.ArrayList"/>.</remarks>""", xml);
        Assert.IsEmpty(program.Warnings);

        var text = File.ReadAllText(Directory.GetFiles(snippet.PathOf("obj/comptime/written")).Single());
        Assert.Contains("</remarks>\n        public const string Agent = ", text);
    }

    [TestMethod]
    [DataRow("class A { int a; int b; }", "class A\n{\n    int a;\n    int b;\n}\n")]
    [DataRow("class A\n{\n  int a  =  1;\n}", "class A\n{\n  int a  =  1;\n}")]
    [DataRow("class A { int a; int b }", "class A { int a; int b }")]
    [DataRow("class A { string s = $\"{1:0  0}  \"; }", "class A\n{\n    string s = $\"{1:0  0}  \";\n}\n")]
    public void OnlyCrowdedCodeIsLaidOut(string code, string expected) =>
        Assert.AreEqual(expected, ReadableLayout.Of(CSharpSyntaxTree.ParseText(code)));

    static List<string> TokensOf(SyntaxTree tree) => [.. tree.GetRoot().DescendantTokens().Select(token => token.Text)];

    static byte[] ChecksumInPdb(Compilation compilation, string path)
    {
        using var pdb = new MemoryStream();
        compilation.Emit(Stream.Null, pdb, options: new(debugInformationFormat: DebugInformationFormat.PortablePdb));
        using var provider = MetadataReaderProvider.FromPortablePdbImage([.. pdb.ToArray()]);
        var reader = provider.GetMetadataReader();
        var document = reader.Documents.Select(reader.GetDocument).Single(one => reader.GetString(one.Name) == path);
        return reader.GetBlobBytes(document.Hash);
    }
}
