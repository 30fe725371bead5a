using Comptime.Engine.Load;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Comptime.Tests.Attach;

[TestClass]
public sealed class ResidentState
{
    const string Rate = "class Rate { public int Base => 1; public int Count => 1; }";

    [TestMethod]
    [DataRow("class Rate { public int Base => 2; /* more */ public int Count => 1; }", true)]
    [DataRow("class Rate { public int Base => 1; public long Count => 1; } class Other;", true)]
    [DataRow("class Rate { public long Base => 1; public int Count => 1; }", false)]
    [DataRow("class Rate { public int Count => 1; }", false)]
    [DataRow(Rate + " partial class Cart { int Total; }", false)]
    [DataRow("global using System; " + Rate, false)]
    public void AFileStaysPassedUnlessADeclarationThatItNamesChanges(string editedRate, bool staysPassed)
    {
        var written = Parse("Written.cs", "partial class Cart { int Count => Prices.Current.Base; }");
        var rate = Parse("Rate.cs", Rate);
        var compilation = CSharpCompilation.Create("App", [rate, written]);
        var passed = new PassedFiles();
        passed.ForgetThoseAffectedBy(compilation);
        passed.Add([written]);

        passed.ForgetThoseAffectedBy(compilation.ReplaceSyntaxTree(rate, Parse("Rate.cs", editedRate)));

        Assert.AreEqual(staysPassed, passed.Contains("Written.cs"));
    }

    [TestMethod]
    public void ATreeIsKeptWhileItsTextAndOptionsAreTheSame()
    {
        var cache = new WrittenFileCache();
        var options = CSharpParseOptions.Default;
        var first = cache.Parse("A.cs", "class A;", options);

        cache.StartBuild();

        Assert.AreSame(first, cache.Parse("A.cs", "class A;", options));
        Assert.AreNotSame(first, cache.Parse("A.cs", "class B;", options));
        Assert.AreNotSame(first, cache.Parse("A.cs", "class A;", options.WithPreprocessorSymbols("DEBUG")));
    }

    static SyntaxTree Parse(string path, string text) => SourceParser.Parse(text, path, CSharpParseOptions.Default);
}
