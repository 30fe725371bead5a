using System.Reflection;
using Comptime.Engine.Load;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Comptime.Tests.Values;

/// <summary>A value that an old framework can make must be written with calls that it has.</summary>
[TestClass]
public sealed class OldFrameworks
{
    const string NetStandard = "netstandard.library/2.0.3/build/netstandard2.0/ref";
    const string NetFramework = "microsoft.netframework.referenceassemblies.net48/1.0.3/build/.NETFramework/v4.8";

    [TestMethod]
    public void EveryRecipeHasASample()
    {
        using var snippet = new Snippet(ProgramOf(RecipeSamples.All, "Show({0});"));
        var compilation = new Compiled(snippet.Compilation, new()).Compilation;
        var tree = compilation.SyntaxTrees.Single(file => file.FilePath == snippet.PathOf("Program.cs"));
        var model = compilation.GetSemanticModel(tree);
        var sampledTypes = tree.GetRoot()
            .DescendantNodes()
            .OfType<ArgumentSyntax>()
            .Select(argument => model.GetTypeInfo(argument.Expression).Type?.MetadataName);

        var describedTypes = Assembly
            .LoadFrom(Installation.SandboxPath)
            .GetTypes()
            .Where(type => type.Namespace == "Comptime.Sandbox.Values.Families")
            .SelectMany(family => family.GetMethods(BindingFlags.Public | BindingFlags.Static))
            .Where(method => method.Name == "Describe")
            .Select(method => method.GetParameters()[0].ParameterType.Name)
            .ToList();

        Assert.IsNotEmpty(describedTypes);
        Lines.AssertEqual([], describedTypes.Except(sampledTypes).OfType<string>(), "Add these to RecipeSamples.");
    }

    [TestMethod]
    [DataRow(NetStandard)]
    [DataRow(NetFramework)]
    public void EverySampleThatCompilesIsWritten(string framework)
    {
        var references = ReferencesOf(framework);
        var samples = SamplesThatCompile(references);
        Assert.IsGreaterThan(60, samples.Count);

        // A long list is written as data, with other code than a single value.
        const string Calls =
            "Show(ThisBuild.Eval(() => {0})); "
            + "Show(ThisBuild.Eval(() => Enumerable.Repeat(0, 300).Select(_ => {0}).ToList()));";
        using var snippet = new Snippet(ProgramOf(samples, Calls));
        var inputs = snippet.Compilation with { References = references };
        var reply = snippet.Pipeline.Run(snippet.Request with { Compilation = inputs }, snippet.Log.Add, default);

        Assert.IsTrue(reply.Succeeded, string.Join('\n', reply.Problems.AsEnumerable()));
        Assert.IsGreaterThan(samples.Count, snippet.Calls.Length);
        Assert.IsFalse(new Compiled(inputs, reply).Holds("ThisBuild"));
    }

    [TestMethod]
    public void ValueThatTheFrameworkCannotMakeIsRefused()
    {
        using var snippet = new Snippet(
            """
            Show(ThisBuild.Eval(() =>
            {
                var request = new System.Net.Http.HttpRequestMessage();
                var policy = request.GetType().GetProperty("VersionPolicy");
                policy.SetValue(request, Enum.ToObject(policy.PropertyType, 1));
                return request;
            }));
            """
        );
        var inputs = snippet.Compilation with { References = ReferencesOf(NetStandard) };
        var reply = snippet.Pipeline.Run(snippet.Request with { Compilation = inputs }, snippet.Log.Add, default);

        Assert.AreEqual("CT0005", reply.Problems.Single().Code);
    }

    [TestMethod]
    public void CultureComparerKeepsItsOptions() =>
        Snippet.AssertSameMeaning(
            """
            using System.Globalization;

            Show(ThisBuild.Eval(() => StringComparer.Create(CultureInfo.InvariantCulture, CompareOptions.IgnoreSymbols))
                .Equals(StringComparer.Create(CultureInfo.InvariantCulture, CompareOptions.IgnoreSymbols)));
            """
        );

    static string ProgramOf(IEnumerable<string> samples, string line) =>
        string.Join('\n', samples.Select(sample => line.Replace("{0}", sample)).Prepend(RecipeSamples.Usings));

    static List<string> SamplesThatCompile(CompilerReference[] references)
    {
        var tree = CSharpSyntaxTree.ParseText("using System; " + ProgramOf(RecipeSamples.All, "_ = {0};"));
        var usings = CSharpSyntaxTree.ParseText(
            "global using System.Collections.Generic; global using System.Linq; global using System.Threading.Tasks;"
        );
        var compilation = CSharpCompilation.Create(
            "App",
            [tree, usings],
            references.Select(MetadataReferenceCache.Load)
        );
        var linesWithErrors = compilation
            .GetDiagnostics()
            .Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)
            .Select(error => error.Location.GetLineSpan().StartLinePosition.Line)
            .ToHashSet();
        var firstLine = RecipeSamples.Usings.Count('\n') + 1;
        return [.. RecipeSamples.All.Where((_, index) => !linesWithErrors.Contains(firstLine + index))];
    }

    static CompilerReference[] ReferencesOf(string framework)
    {
        var metadata = typeof(OldFrameworks).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>();
        var folder = Path.Join(metadata.Single(entry => entry.Key == "PackageRoot").Value, framework);

        // These two files of .NET Framework are no assemblies.
        var files = Directory
            .GetFiles(folder, "*.dll", SearchOption.AllDirectories)
            .Where(file => !file.EndsWith(".Thunk.dll", StringComparison.Ordinal))
            .Where(file => !file.EndsWith(".Wrapper.dll", StringComparison.Ordinal));
        var flavor = Repository.Configuration.ToLowerInvariant();
        var api = Path.Join(Repository.Root, "artifacts/bin/Comptime", $"{flavor}_netstandard2.0", "Comptime.dll");
        return [.. files.Select(file => new CompilerReference(file, Framework: "Old")), new(api)];
    }
}
