using System.Reflection;
using Comptime.Engine.Load;

namespace Comptime.Tests.Attach;

[TestClass]
public sealed class ReadingDeclarations
{
    [TestMethod]
    public void EveryPropertyIsAnsweredForEveryKindOfDeclaration()
    {
        static string ReadsOf(string type) =>
            string.Concat(PropertiesOf(type).Select(property => $"Visit(one.{property.Name});"));

        ModelProbe.AssertSees(
            """
            [Probe] unsafe partial class All<T> : List<T> where T : IComparable<T>
            {
                int*[] pointers;
                delegate*<int> function;
                dynamic Any { get; set; }
                (int X, T)? this[int index] => null;
                event Action Changed { add { } remove { } }
                All() { }
                ~All() { }
                public static bool operator !(All<T> all) => true;
                Later.Part<T> Run<U>(U value) => null;
                struct Inner;
                enum Mode { On }
                delegate void Handler(int code);
            }
            static class Texts { extension(string text) { public int Size => 1; } }
            """,
            $$"""
            it.AddBeside("static class Later { public class Part<T>; }");
            var seen = new HashSet<object>(ReferenceEqualityComparer.Instance);
            void Visit(object? found)
            {
                if (found is IEnumerable<object> list) foreach (var item in list) Visit(item);
                if (found is MacroType type && seen.Add(type)) VisitType(type);
                if (found is MacroDeclaration { Namespace: "" } declaration && seen.Add(found)) Read(declaration);
            }
            void Read(MacroDeclaration one)
            {
                _ = one.Type.Name + one.ToString();
                {{ReadsOf("MacroDeclaration")}}
            }
            void VisitType(MacroType one)
            {
                _ = one.Declaration.Name + one.ToString() + one.GetHashCode() + one.IsAssignableTo(it.Type);
                if (one.Declaration.Namespace == "" || one.Name == "List") { {{ReadsOf("MacroType")}} }
            }
            Visit(ThisBuild.Types.Where(type => type.Name is "All" or "Texts"));
            var kinds = seen.OfType<MacroDeclaration>().Select(one => one.Kind);
            yield return string.Join(" ", Enum.GetValues<MacroDeclarationKind>().Except(kinds));
            """,
            "Interface LocalFunction Local"
        );
    }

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
    public void ModifiersAreFlags()
    {
        var flags = PropertiesOf("MacroDeclaration").Where(property => property.PropertyType == typeof(bool));
        var names = flags.Select(flag => $"one.{flag.Name} ? \" {flag.Name}\" : \"\"");
        ModelProbe.AssertSees(
            """
            [Probe] abstract partial class Shape(int size)
            {
                const int Sides = 3;
                protected internal readonly int area;
                public required string Name { get; init; } = "";
                protected virtual int Lazy => field;
                internal abstract ref readonly int Find();
                public sealed override string ToString() => "";
                private partial IEnumerable<int> Items { get; }
                private partial IEnumerable<int> Items { get { yield return 1; } }
                private partial int Missing();
                public readonly record struct Point;
            }
            """,
            $$"""
            it.AddMembers("private partial int Missing() => 1;");
            foreach (var one in it.Members)
                yield return $"{one.Code}: {one.Accessibility}" + string.Concat({{string.Join(", ", names)}});
            yield return $"{Member("Find").RefKind} {Member("Point").AccessibilityBeside}";
            yield return MacroType.Of<Uri>().Declaration.AccessibilityBeside;
            """,
            """
            Shape: protected
            Sides: private IsStatic IsConst HasInitializer
            area: protected internal IsReadOnly
            Name: public IsPublic IsInitOnly IsRequired HasInitializer HasBackingField
            Lazy: protected IsVirtual IsReadOnly HasBackingField
            Find: internal IsAbstract
            ToString: public IsPublic IsSealed IsOverride
            Items: private IsPartial IsReadOnly IsIterator
            Missing: private IsPartial
            Point: public IsPublic IsSealed IsRecord IsReadOnly
            ref readonly internal
            public
            """
        );
    }

    [TestMethod]
    public void ValuesKeepTheirTypeAndBits() =>
        ModelProbe.AssertSees(
            """
            [Probe] class Constants
            {
                const double Zero = -0.0;
                const decimal Price = 1.50m;
                const string Half = "\ud800";
                const Wide Top = Wide.Top;
                enum Wide : ulong { Top = ulong.MaxValue }
            }
            """,
            """
            yield return BitConverter.DoubleToInt64Bits((double)Member("Zero").Value!) == long.MinValue;
            yield return ((decimal)Member("Price").Value!).Scale;
            yield return (int)((string)Member("Half").Value!)[0];
            yield return Member("Top").Value is ulong.MaxValue;
            """,
            "True\n2\n55296\nTrue"
        );

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void SummariesAreOneLineOfText(bool makesDocumentation)
    {
        using var snippet = ModelProbe.Create(
            """
            /// <summary>
            ///   Holds a <see cref="List{T}"/> &amp; <c>more</c>,
            ///   or <see langword="null"/>.<para>See <see cref="T:System.Uri"/>.</para>
            /// </summary>
            /// <param name="Id">The key.</param>
            /// <typeparam name="T">The item.</typeparam>
            [Probe] record Box<T>(int Id)
            {
                /**
                 * <summary>Two
                 * lines <![CDATA[<b>]]></summary>
                 */
                int a, b;
            #if NEVER
                /// <summary>Disabled.</summary>
            #endif
                // <summary>Plain.</summary>
                /// <remarks>None.</remarks>
                int c;
            }
            """,
            """
            foreach (var one in it.Fields.Concat(it.Properties).Concat(it.TypeParameters).Prepend(it))
                yield return one.Summary;
            """
        );
        if (makesDocumentation)
        {
            snippet.Options.AddRange(["/doc:App.xml", "/nowarn:1591"]);
        }

        snippet.AssertShown(
            "Holds a List<T> & more, or null. See System.Uri.",
            "Two lines <b>",
            "Two lines <b>",
            "",
            "The key.",
            "The item."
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
            Show(ThisBuild.Eval(() => string.Join(" ", ThisBuild.Types.Select(type => type.Name))));
            Show(ThisBuild.Eval(() => MacroType.Of<Order>().Declaration.Members.Single().Name));

            partial class Order { partial void Changed() { } }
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

        var reply = project.Expand();

        Assert.IsEmpty(reply.Problems);
        Lines.AssertEqual(["Shown Order", "Changed"], new Compiled(project.Compilation, reply).RunForText());
    }

    [TestMethod]
    public void SyntaxLeadsToLocalsAndCalledMembers() =>
        ModelProbe.AssertSees(
            """
            [Probe] class Holder
            {
                void Run(int[] all) { const int one = 1; _ = all.Select(item => item + one); }
            }
            """,
            """
            var names = Member("Run").BodySyntax.Descendants.Where(node => node.Kind == "IdentifierName");
            foreach (var one in names.Select(node => node.Declaration))
                yield return $"{one.Kind} {one.Name} {one.Type.Name} {one.Parameters.Count} {one.Parent?.Kind}".Trim();
            """,
            """
            Other _ IEnumerable 0
            Parameter all  0 Method
            Method Select IEnumerable 2 Class
            Parameter item Int32 0 Other
            Local one Int32 0 Method
            """
        );

    static PropertyInfo[] PropertiesOf(string type) =>
        Assembly.LoadFile(Installation.ApiPath).GetType($"Comptime.{type}")!.GetProperties();
}
