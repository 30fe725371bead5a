using Microsoft.CodeAnalysis;

namespace Comptime.Tests.Tooling;

/// <summary>A resident engine parses a generator's file again only if its text has changed.</summary>
[TestClass]
public sealed class KeptGeneratorOutput
{
    [TestMethod]
    public void OnlyChangedFilesGetANewTree()
    {
        using var project = new GeneratorProject("Show(1);");
        project.AddAssembly(
            """
            [Generator]
            class Lengths : SimpleGenerator
            {
                protected override void Write(SourceProductionContext output, Compilation project)
                {
                    output.AddSource("Fixed.cs", "class Fixed;");
                    output.AddSource("Length.cs", $"class Length{Program(project).Length};");
                }
            }
            """
        );
        var before = LoadGeneratedTrees(project);

        project.Snippet["Program.cs"] += " ";
        var after = LoadGeneratedTrees(project);
        Assert.AreSame(before[0], after[0]);
        Assert.AreEqual($"class Length{project.Snippet["Program.cs"].Length};", after[1].ToString());
    }

    static IReadOnlyList<SyntaxTree> LoadGeneratedTrees(GeneratorProject project) =>
        project.LoadGenerators().Output.Single().Trees;
}
