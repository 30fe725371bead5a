namespace Comptime.Tests.Attach;

[TestClass]
public sealed class ReadingInheritance
{
    [TestMethod]
    public void AllPropertiesAreThoseThatANameFinds() =>
        ModelProbe.AssertSees(
            """
            class Root<T> { public T First => default; int Secret => 0;
                public virtual int Over => 0; public int Gone => 0; }
            interface IBase { int A { get; } int B { get; } }
            interface IMore : IBase { new long B { get; } }

            [Probe]
            class Leaf : Root<string>, IMore
            {
                int Own => 0;
                public override int Over => 1;
                public new void Gone() { }
                public int this[int index] => 0;
                int IBase.A => 0;
                int IBase.B => 0;
                long IMore.B => 0;
            }
            """,
            """
            yield return string.Join(", ", it.AllProperties.Select(property => property.Signature));
            var contract = it.Type.Interfaces[0].Declaration;
            yield return string.Join(", ", contract.AllProperties.Select(property => property.Signature));
            yield return Member("Own").AllProperties.Count;
            """,
            """
            string First, int Own, int Over
            int A, long B
            0
            """
        );

    [TestMethod]
    public void MembersOfAnInterfaceHaveExplicitSignaturesAndImplementations() =>
        ModelProbe.AssertSees(
            """
            interface IAll<T> where T : IAll<T>
            {
                U? Find<U>(in T key, int limit = 1) => default;
                int this[int index] { get; }
                event Action Changed;
                static abstract T operator -(T value);
            }

            class Root { public int this[int index] => 0; }

            [Probe]
            class Leaf : Root, IAll<Leaf>
            {
                event Action IAll<Leaf>.Changed { add { } remove { } }
                public static Leaf operator -(Leaf value) => value;
            }
            """,
            """
            foreach (var member in it.Type.Interfaces[0].Declaration.Members)
                yield return $"{it.Type.Implements(member)} {member.ExplicitSignature}".Replace("global::", "");
            yield return $"{it.Type.Implements(it)} [{it.ExplicitSignature}]";
            """,
            """
            False U? IAll<Leaf>.Find<U>(in Leaf key, int limit) where U : default
            True int IAll<Leaf>.this[int index]
            True event System.Action IAll<Leaf>.Changed
            True Leaf IAll<Leaf>.operator -(Leaf value)
            False []
            """
        );

    [TestMethod]
    public void ValuesAndTypesAsCode() =>
        ModelProbe.AssertSees(
            """
            class Outer<T>
            {
                public class Inner<U>;

                [Probe]
                void Run(Inner<T> open, List<string?>? closed, dynamic any, DayOfWeek? day = DayOfWeek.Friday,
                    int? none = null, long size = 1) { }
            }
            """,
            """
            foreach (var parameter in it.Parameters)
                yield return $"{parameter.Type.TypeOf} {parameter.ValueCode ?? "-"}".Replace("global::", "");
            """,
            """
            typeof(Outer<>.Inner<>) -
            typeof(System.Collections.Generic.List<string>) -
            typeof(object) -
            typeof(System.DayOfWeek?) System.DayOfWeek.Friday
            typeof(int?) default(int?)
            typeof(long) 1L
            """
        );
}
