namespace Comptime.Tests.Attach;

[TestClass]
public sealed class ReadingLists
{
    [TestMethod]
    public void ListsHoldWhatWasDeclaredByPathAndPosition()
    {
        using var snippet = ModelProbe.Create(
            """
            [Probe] partial record Order(int Id, string Note = "none") : IDisposable
            {
                int first, __second;
                public event Action Changed;
                public int Size { get; private set; }
                public int this[int index] => index;
                void IDisposable.Dispose() { }
                static Order() { }
                partial void Load(int id);
                class Line;
            }
            """,
            """
            yield return Names(it.Members);
            yield return $"{Names(it.Fields)}, {Names(it.Properties)}, {Names(it.Methods)}, {Names(it.Constructors)}";
            yield return Names(it.Parameters);
            yield return Names(ThisBuild.Types);
            yield return $"{Member("Size").Setter.Parent.Name} {Member("Size").Setter.ContainingType == it}";
            yield return $"{Member("Load").IsAsync} {Member("Load").Parameters[0].Parent == Member("Load")}";
            yield return $"{Member("Note").Value} {Member("Note").HasInitializer} {Member("Id").HasInitializer}";
            """
        );
        snippet["B.cs"] = "partial record Order { async partial void Load(int id) => await Task.Yield(); }";
        snippet["Z.cs"] = "partial record Order { public int Upper => 0; } file class Hidden;";
        snippet["a.cs"] = "partial record Order { public int Lower => 0; } namespace A { enum Last; }";

        snippet.AssertShown(
            ".ctor Id Note first __second Changed Size Item Dispose .cctor Load Line Upper Lower",
            "first __second, Id Note Size Upper Lower, Dispose Load, .ctor .cctor",
            "Id Note",
            "Order Shown ProbeAttribute Line Hidden Last",
            "Size True",
            "True True",
            "none True False"
        );
    }

    [TestMethod]
    public void TypesFromReferencesListWhatTheProjectCanUse()
    {
        using var snippet = ModelProbe.Create(
            "[Probe] class Holder { Page<string?> maybe; Page<string> sure; Level level; (int X, int) pair; }",
            """
            foreach (var field in it.Fields)
                yield return string.Join("; ", field.Type.Declaration.Members.Select(member => member.Signature));
            yield return Member("sure").Type.Declaration.Properties[1].IsReadOnly;
            yield return string.Join(" ", Member("sure").Type.Interfaces.Select(type => type.Name));
            """
        );
        snippet.AddLibrary(
            "Pages",
            """
            public record Page<T>(T Item) : IHidden
            {
                public int Count { get; internal set; }
                internal void Hide() { }
            }
            interface IHidden;
            public enum Level { Low, High }
            """
        );

        snippet.AssertShown(
            "Page(string? Item); string? Item; int Count",
            "Page(string Item); string Item; int Count",
            "Low; High",
            "int X; int Item2",
            "True",
            "IEquatable"
        );
    }

    [TestMethod]
    public void ListsHoldWhatMacrosWroteButNotTheLiterals()
    {
        using var snippet = ModelProbe.Create(
            """
            [Probe] partial class Order { public int[] Sizes => ThisBuild.Eval(() => new[] { 1, 2 }); }
            static class Sources
            {
                [ComptimeSource] static string Write() => "partial class Order { public int Id => 1; } class Added;";
            }
            """,
            "yield return Names(it.Members); yield return Names(ThisBuild.Types);"
        );

        snippet.AssertShown("Sizes Id", "Shown ProbeAttribute Order Sources Added");
    }

    [TestMethod]
    public void ListsLeaveOutWhatGeneratorsWrote()
    {
        using var project = new GeneratorProject(
            """
            Show(0);

            [Tell] partial class Order { partial void Changed() { } }

            sealed class TellAttribute : Attribute
            {
                [ComptimeAttach]
                void Apply(MacroDeclaration type) =>
                    type.Warn($"Saw {string.Join(" ", ThisBuild.Types.Concat(type.Members))}.");
            }
            """
        );
        project.AddAssembly(
            """
            [Generator] class Extras : SimpleGenerator
            {
                protected override void Write(SourceProductionContext output, Compilation project) =>
                    output.AddSource("Extra", "partial class Order { partial void Changed(); class In; } class Out;");
            }
            """
        );

        Assert.Contains("Saw Shown Order TellAttribute Changed.", project.Expand().Problems.Single().ToString());
    }
}
