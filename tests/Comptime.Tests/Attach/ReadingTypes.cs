namespace Comptime.Tests.Attach;

[TestClass]
public sealed class ReadingTypes
{
    [TestMethod]
    public void ATypeIsCodeThatIsValidAnywhere() =>
        ModelProbe.AssertSees(
            """
            [Probe] unsafe class Fields<@class>
            {
                (int @event, string? Name)? a;
                string?[]?[,] b;
                delegate* unmanaged[Cdecl]<ref int, out long, ref readonly byte> c;
                List<dynamic?>.Enumerator d;
                nint* e;
                @class? f;
                @lock.System.@int g;
                Later? h;
                List<Later<int>> i;
            }
            namespace @lock.System { class @int; }
            """,
            """
            it.AddBeside("class Later; class Later<T>;");
            foreach (var field in it.Fields) yield return field.Type;
            yield return Member("g").Type.Declaration.Namespace;
            yield return $"{Member("h").Type.IsNullable} {Member("h").Type.IsValueType} {Member("h").Type.NonNullable}";
            """,
            """
            (int @event, string? Name)?
            string?[]?[,]
            delegate* unmanaged[Cdecl]<ref int, out long, ref readonly byte>
            global::System.Collections.Generic.List<dynamic?>.Enumerator
            nint*
            @class?
            global::@lock.System.@int
            Later?
            global::System.Collections.Generic.List<Later<int>>
            @lock.System
            True False Later
            """
        );

    [TestMethod]
    public void TypesAreEqualIfTheyAreTheSameAtRunTime() =>
        ModelProbe.AssertSees(
            """
            [Probe] class Node
            {
                string a; string? b; int c; int? d; object e; dynamic f;
                List<(int X, string? Y)> g; List<(int, string)> h; Node? next;
            }
            """,
            """
            yield return string.Join(", ", it.Fields.GroupBy(field => field.Type).Select(Names));
            yield return Member("b").Type == MacroType.Of<string>() && Member("d").Type != MacroType.Of<int>();
            yield return Member("g").Type.Definition == MacroType.Of(typeof(List<>));
            yield return Member("next").Type.Declaration == it && it.Type != null;
            yield return Member("c").Type.IsAssignableTo(MacroType.Of<long>());
            yield return Member("d").Type.IsAssignableTo(Member("c").Type);
            """,
            "a b, c, d, e f, g h, next\nTrue\nTrue\nTrue\nTrue\nFalse"
        );

    [TestMethod]
    public void ATypeLeadsToItsParts() =>
        ModelProbe.AssertSees(
            """
            [Probe] class Outer<T> : Exception where T : ICollection<int>
            {
                ValueTask<string?> a; Task b; Mode? c; T[] d; (int, int, int, int, int, int, int, byte) e;
                Span<int> F() => default;
                enum Mode : byte { }
                class Inner<U> where U : class?, T, new();
            }
            """,
            """
            MacroType Of(string name) => Member(name).Type;
            yield return $"{Of("a").AwaitedType} {Of("b").AwaitedType.IsVoid} {Of("c").AwaitedType is null}";
            yield return $"{Of("c").Name} {Of("c").NonNullable.UnderlyingType} {it.Type.BaseType}";
            yield return string.Join(" ", Of("d").ElementType.Interfaces.Select(type => type.Name));
            yield return $"{Of("d").Declaration.Kind} {Of("d").Declaration.Members.Count} {Of("e").Arguments[7]}";
            yield return $"{Of("F").IsRefStruct} {Of("d").IsReferenceType} {Of("d").ElementType.IsReferenceType}";
            foreach (var parameter in Member("Inner").AllTypeParameters) yield return parameter.Constraints;
            """,
            """
            string? True True
            Nullable byte global::System.Exception
            ICollection IEnumerable IEnumerable
            Array 0 byte
            True True False
            where T : global::System.Collections.Generic.ICollection<int>
            where U : class?, T, new()
            """
        );

    [TestMethod]
    public void ATypeBehindAnExternAliasIsNamedThroughIt()
    {
        using var snippet = ModelProbe.Create(
            "extern alias Old; [Probe] class Holder { List<Old::Shop.Item> items; Old::Top top; }",
            "foreach (var field in it.Fields) yield return field.Type;"
        );
        snippet.AddLibrary("Shop", "public class Top; namespace Shop { public class Item; }");
        snippet.FrameworkReferences.Add(new(snippet.Libraries[0], Aliases: "Old"));
        snippet.Libraries.Clear();

        snippet.AssertShown("global::System.Collections.Generic.List<Old::Shop.Item>", "Old::Top");
    }

    [TestMethod]
    public void OldCSharpGetsNoNewSyntaxFromReferences()
    {
        using var snippet = new Snippet(
            """
            using Comptime;

            [Implement] class Holder { public IStore Store { get; set; } }

            sealed class ImplementAttribute : System.Attribute
            {
                [ComptimeAttach]
                void Apply(MacroDeclaration type)
                {
                    var store = type.Properties[0].Type;
                    var header = store.Declaration.Methods[0].Signature;
                    type.AddBeside($"class Store : {store} {{ public {header} => {type.Literal(header)}; }}");
                }
            }

            static class Program
            {
                static void Main(string[] args) =>
                    Shown.Values.Add((typeof(string), new Store().Find<int>(null, default)));
            }
            """
        );
        snippet.AddLibrary(
            "Stores",
            "public interface IStore { string? Find<T>(T[]? all, nint at) where T : notnull; }"
        );
        snippet.Options.AddRange(["/langversion:7.3", "/nullable:disable"]);
        snippet["Prelude.cs"] = """
            using Values = System.Collections.Generic.List<(System.Type, object)>;
            static class Shown { public static readonly Values Values = new Values(); }
            """;

        snippet.AssertShown("string Find<T>(T[] all, global::System.IntPtr at)");
    }
}
