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
    public void SyntaxLeadsToLocalsAndCalledMembers() =>
        ModelProbe.AssertSees(
            """
            [Probe] class Holder
            {
                void Run(int[] all) { const int one = 1; all.Select(item => item + one); }
            }
            """,
            """
            var names = Member("Run").BodySyntax.Descendants.Where(node => node.Kind == "IdentifierName");
            foreach (var one in names.Select(node => node.Declaration))
                yield return $"{one.Kind} {one.Name} {one.Type.Name} {one.Parameters.Count} {one.Parent?.Kind}".Trim();
            """,
            """
            Parameter all  0 Method
            Method Select IEnumerable 2 Class
            Parameter item Int32 0 Other
            Local one Int32 0 Method
            """
        );

    static PropertyInfo[] PropertiesOf(string type) =>
        Assembly.LoadFile(Installation.ApiPath).GetType($"Comptime.{type}")!.GetProperties();
}
