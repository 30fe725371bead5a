using System.Reflection;
using System.Runtime.Loader;
using Comptime.Engine.Load;
using Comptime.Model;

namespace Comptime.Tests.Calls;

/// <summary>An exported macro is an ordinary method to a program that lacks Comptime's assembly.</summary>
[TestClass]
public sealed class CallersWithoutComptime
{
    const string Library = """
        using static Comptime.Git;

        public static class Lib
        {
            [Comptime(Export = true)] public static string Direct(string path) => Comptime.Embed.Lines(path)[0];
            [Comptime(Export = true)] public static string Imported(string text) => $"{new { Commit }.Commit}{text}";
            [Comptime(Export = true)] public static string Lazy(string path) => string.Concat(Read(path));
            [Comptime(Export = true)] public static string Group(string path) =>
                $"{new[] { path }.Select(Embed.Bytes).Single().Length}";
            [Comptime(Export = true)] public static string Generic(string path) => Embed.Json<string>(path: path);
            [Comptime(Export = true)] public static string Checked(string? text)
            {
                ThisBuild.Assert(text != null, "no text");
                return text.Trim();
            }
            [Comptime(Export = true)] public static string Sometimes(string text) =>
                text.Length > 0 ? text + nameof(ThisBuild.Time) : ThisBuild.Version;

            static IEnumerable<string> Read(string path) { yield return Embed.Text(path); }
        }
        """;

    [TestMethod]
    public void BuiltInNamesThePackageToAdd()
    {
        using var library = new Snippet(Library) { Options = ["/target:library", "/out:Lib.dll"] };
        var built = library.Build();
        Lines.AssertEqual([], built.Warnings);
        var type = new ContextWithoutComptime().LoadFromStream(new MemoryStream(built.Image)).GetType("Lib")!;
        string Call(string name) => type.GetMethod(name)!.CreateDelegate<Func<string, string>>()("a");

        foreach (var name in new[] { "Direct", "Imported", "Lazy", "Group", "Generic", "Checked" })
        {
            var error = Assert.ThrowsExactly<InvalidOperationException>(() => Call(name), name);
            Assert.Contains("Add the package Comptime.MSBuild", error.Message);
        }

        Assert.AreEqual("aTime", Call("Sometimes"));

        library.Write("Lib.dll", built.Image);
        using var app = new Snippet("""Show(Lib.Lazy("a.json") + Lib.Group("a.json") + Lib.Generic("a.json"));""");
        app["a.json"] = "\"b\"";
        app.Libraries.Add(library.PathOf("Lib.dll"));
        app.AssertShown("\"b\"3b");
    }

    [TestMethod]
    [DataRow("7.3")]
    [DataRow("latest")]
    public void EveryBuiltInCanStayInALibrary(string languageVersion)
    {
        var api = Assembly.Load(File.ReadAllBytes(Installation.ApiPath));
        var types = Markers.BuiltInTypes.Select(name => api.GetType($"Comptime.{name}")!);
        var members = types.SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Static));
        var uses = string.Join('\n', members.Select(UseOf));
        var code =
            $"public static class Lib {{ [Comptime.Comptime(Export = true)] public static void All() {{ {uses} }} }}";
        using var library = new Snippet(code)
        {
            Options = ["/target:library", "/out:Lib.dll", "/nullable:disable", $"/langversion:{languageVersion}"],
        };
        library.Delete("Prelude.cs");

        var built = library.Build();
        Lines.AssertEqual([], built.Warnings);
        var copy = built.Compilation.SyntaxTrees.Single(tree => Path.GetFileName(tree.FilePath) == "Program.cs");
        Assert.DoesNotContain("Comptime.", copy.ToString());
    }

    static string UseOf(MethodInfo method)
    {
        if (method.IsSpecialName)
        {
            return $"_ = {method.DeclaringType}.{method.Name["get_".Length..]};";
        }

        var typeArguments = method.IsGenericMethod ? "<int>" : "";
        var arguments = method.GetParameters().Select(parameter => $"{parameter.Name}: {DefaultFor(parameter)}");
        return $"{method.DeclaringType}.{method.Name}{typeArguments}({string.Join(", ", arguments)});";
    }

    // The overloads of Snapshot differ only in the type of this parameter.
    static string DefaultFor(ParameterInfo parameter)
    {
        if (parameter.ParameterType == typeof(Func<string>))
        {
            return "default(System.Func<string>)";
        }

        if (parameter.ParameterType == typeof(Func<Task<string>>))
        {
            return "default(System.Func<System.Threading.Tasks.Task<string>>)";
        }

        return "default";
    }

    sealed class ContextWithoutComptime : AssemblyLoadContext
    {
        // The tests' own process has the assembly, and would lend it.
        protected override Assembly? Load(AssemblyName name) =>
            name.Name == "Comptime" ? throw new FileNotFoundException(null, name.FullName) : null;
    }
}
