using System.Reflection.Metadata;
using Microsoft.CodeAnalysis.Emit;

namespace Comptime.Tests.Attach;

/// <summary>Breakpoints and coverage both go by the sequence points of the PDB.</summary>
[TestClass]
public sealed class DebuggedBodies
{
    [TestMethod]
    public void AWrappedBodyHasTheSequencePointsOfTheOriginal()
    {
        foreach (var program in new[] { KindsOfBody.Members, KindsOfBody.TasksAndIterators, KindsOfBody.Directives })
        {
            using var snippet = new Snippet(program) { ["Caller.cs"] = KindsOfBody.Caller };
            snippet["Macros.cs"] = "class WrapAttribute : Attribute; class WrapValueAttribute : Attribute;";
            var ordinary = LinesWithCode(new Compiled(snippet.Compilation, new()));

            snippet["Macros.cs"] = """
                sealed class WrapAttribute : Attribute
                {
                    [ComptimeAttach]
                    void Apply(MacroDeclaration it) => it.SetBody($"Show(1);\ntry {{ {it.Body} }}\nfinally {{ }}");
                }

                sealed class WrapValueAttribute : Attribute
                {
                    [ComptimeAttach]
                    void Apply(MacroDeclaration it) => it.SetBody($"var result = {it.Result};\nreturn result;");
                }
                """;
            Lines.AssertEqual(ordinary, LinesWithCode(snippet.Build()));
        }
    }

    static List<string> LinesWithCode(Compiled program)
    {
        using var image = new MemoryStream();
        using var symbols = new MemoryStream();
        var options = new EmitOptions(debugInformationFormat: DebugInformationFormat.PortablePdb);
        Assert.IsTrue(program.Compilation.Emit(image, symbols, options: options).Success);

        symbols.Position = 0;
        using var provider = MetadataReaderProvider.FromPortablePdbStream(symbols);
        var reader = provider.GetMetadataReader();
        var lines = reader
            .MethodDebugInformation.SelectMany(method => reader.GetMethodDebugInformation(method).GetSequencePoints())
            .Where(point => !point.IsHidden)
            .Select(point => $"{reader.GetString(reader.GetDocument(point.Document).Name)}:{point.StartLine}");
        return [.. lines.Distinct().Order()];
    }
}
