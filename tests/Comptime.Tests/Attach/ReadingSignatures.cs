namespace Comptime.Tests.Attach;

[TestClass]
public sealed class ReadingSignatures
{
    const string Service = """
        using System.Diagnostics.CodeAnalysis;
        using System.Runtime.CompilerServices;
        using System.Runtime.InteropServices;

        public enum Mode : sbyte { On = 1 }

        public sealed class TagAttribute(object? value, params Type[] types) : Attribute
        {
            public object? Value => (value, types);
            public Mode Mode { get; set; }
        }

        public interface IService<TKey>
        {
            ref readonly T Pass<T>(scoped ref T a, out TKey b, in int c, ref readonly int d) where T : unmanaged;
            bool Find<T>([NotNullWhen(true)] out T? found, params ReadOnlySpan<(int X, dynamic Y)> @in) where T : class;
            void Numbers(float a = 0.1f, double b = -0.0, decimal c = 1.50m, long? d = long.MinValue, nuint e = 1);
            void Others(Mode? a = (Mode)(-1), Mode b = Mode.On, string c = "\"\n", CancellationToken d = default);
            void Tagged([Tag((byte)1, typeof(List<>), typeof(int?), Mode = Mode.On)] int a, [Tag(null)] int b);
            void Caller([CallerMemberName] string? name = null, params int[] rest);
            void Odd([Optional, DefaultParameterValue(5)] object a, [Optional, DateTimeConstant(7)] DateTime b,
                [Optional, DecimalConstant(1, 1, 0, 0, 15)] decimal c, [Optional] int d, int e);
        }
        """;

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void AProxyHasTheParametersOfItsInterface(bool isFromReference)
    {
        using var snippet = new Snippet(
            """
            string Describe(Type type) => string.Join("\n",
                from method in type.GetMethods().OrderBy(method => method.Name)
                where method.DeclaringType == type
                from parameter in method.GetParameters()
                let attributes = parameter.CustomAttributes.Where(one => !one.AttributeType.Name.Contains("Nullable"))
                select $"{parameter} {parameter.RawDefaultValue} {string.Join(",", attributes)}");

            Show(Describe(typeof(Proxy)) == Describe(typeof(IService<string>)));

            [Proxy] partial class Proxy(IService<string> inner) : IService<string>;

            sealed class ProxyAttribute : Attribute
            {
                [ComptimeAttach]
                void Apply(MacroDeclaration type)
                {
                    foreach (var method in type.Parameters[0].Type.Declaration.Methods)
                    {
                        var arguments = string.Join(", ", method.Parameters.Select(parameter => parameter.Argument));
                        var keyword = method.RefKind == "" ? "" : "ref";
                        type.AddMembers($"public {method.Signature} => {keyword} inner.{method.Code}({arguments});");
                    }
                }
            }
            """
        );
        if (isFromReference)
        {
            snippet.AddLibrary("Services", Service);
        }
        else
        {
            snippet["Service.cs"] = Service;
        }

        snippet.AssertShown("True");
    }

    [TestMethod]
    public void EveryKindOfMemberHasAHeader() =>
        ModelProbe.AssertSees(
            """
            interface IMap { void Map<T>(T? item); int this[int at] { get; } }
            [Probe] class All : IMap
            {
                const int @await = 1;
                public int? Size { get; init; }
                int IMap.this[int at] => at;
                event Action? Changed;
                All([Later(1)] int size = 2) { }
                ~All() { }
                void IMap.Map<T>(T? item) where T : default { }
                public static All operator checked -(All all) => all;
                public static All operator -(All all) => all;
                public void operator +=(int more) { }
                public static implicit operator int(All all) => 1;
                delegate T Make<out T>() where T : allows ref struct;
                record struct Pair<T>(T Item) where T : notnull;
            }
            static class Texts
            {
                public static void Shout(this string text) { }
                extension<T>(List<T> list) where T : struct { public int Size => 1; }
            }
            """,
            """
            it.AddBeside("class LaterAttribute(int size) : System.Attribute { public int Size => size; }");
            var texts = ThisBuild.Types.Last();
            foreach (var member in it.Members.Concat(texts.Members).Concat(texts.Members[1].Members))
                yield return member.Signature;
            yield return Member("Size").Setter.Signature;
            """,
            """
            int @await
            int? Size
            int global::IMap.this[int at]
            event global::System.Action? Changed
            All([Later(1)] int size = 2)
            ~All()
            void global::IMap.Map<T>(T? item) where T : default
            global::All operator checked -(global::All all)
            global::All operator -(global::All all)
            void operator +=(int more)
            implicit operator int(global::All all)
            delegate T Make<out T>() where T : allows ref struct
            record struct Pair<T> where T : notnull
            void Shout(this string text)
            extension<T>(global::System.Collections.Generic.List<T> list) where T : struct
            int Size
            init
            """
        );
}
