namespace Comptime.Tests.Attach;

[TestClass]
public sealed class AttributeInstances
{
    const string Reporting = """
        abstract class ReportAttribute : Attribute
        {
            protected abstract string Text(MacroDeclaration target);

            protected static string Describe(object? value) =>
                value switch
                {
                    null => "null",
                    Array items => $"{items.GetType().Name}({string.Join(",", items.Cast<object>().Select(Describe))})",
                    Type type => $"{type.Name}|{type.Namespace}|{type}",
                    _ => $"{value.GetType().Name}:{value}",
                };

            protected void Report(MacroDeclaration target) =>
                target.AddBeside(
                    $"static class {target.Name}_ {{ public const string Text = {target.Literal(Text(target))}; }}");
        }
        """;

    [TestMethod]
    public void AnAttributeGetsItsArgumentsAsWritten() =>
        Snippet.AssertShows(
            $$"""
            Show(A_.Text); Show(B_.Text); Show(C_.Text); Show(D_.Text); Show(E_.Text); Show(F_.Text); Show(G_.Text);

            [Tag(1L)] class A;
            [Tag(Color.Red)] enum B;
            [Tag("a", 1, null, new[] { Color.Red }, typeof(List<Shop.Order.Line[]>), -0.0, 0.0)] interface C<out T>;
            [Tag(Second = 2, First = "1")] delegate void D();
            [Tag((string?)null, null)] struct E;
            [Typed<int>(1)] class F;
            [Typed<string>("")] class G;

            enum Color : byte { Red = 3 }
            namespace Shop { class Order { public class Line : IDisposable { public void Dispose() { } } } }

            sealed class TagAttribute : ReportAttribute
            {
                string text;
                internal TagAttribute(long number) => text = "long";
                public TagAttribute(object value) => text = Describe(value);
                public TagAttribute(string? name, params object?[]? rest) => text = $"{name} {Describe(rest)}";
                public TagAttribute(int size = 4, [System.Runtime.CompilerServices.CallerLineNumber] int line = 0) =>
                    text = $"{size} {line}";
                public string First { get => ""; set => text += $" first={value}"; }
                public int Second { get => 0; init => text += $" second={value}"; }
                protected override string Text(MacroDeclaration target) => text;
                [ComptimeAttach] void Apply(MacroDeclaration target) => Report(target);
            }

            sealed class TypedAttribute<T> : ReportAttribute
            {
                readonly string text;
                public TypedAttribute(T value) => text = $"T {typeof(T).Name}";
                public TypedAttribute(int value) => text = "int";
                protected override string Text(MacroDeclaration target) => text;
                [ComptimeAttach] void Apply(MacroDeclaration target) => Report(target);
            }

            {{Reporting}}
            """,
            "long",
            "Color:Red",
            "a Object[](Int32:1,null,Color[](Color:Red),List`1|System.Collections.Generic|"
                + "System.Collections.Generic.List`1[Shop.Order+Line[]],Double:-0,Double:0)",
            "4 6 second=2 first=1",
            " null",
            "int",
            "T String"
        );

    [TestMethod]
    public void AMacroGetsTheAttributesOfOtherDeclarations()
    {
        using var snippet = new Snippet(
            $$"""
            using System.ComponentModel;

            Show(A_.Text); Show(B_.Text);

            [Rules] [Min(1)] [Of<Hidden>] [DefaultValue(Size.Big)] [Note("own")] class A;
            [Inspects(typeof(Hidden))] class B;

            enum Size { Big }
            class Hidden : IDisposable { public void Dispose() { } }
            abstract class Rule : Attribute { public abstract string Name { get; } }
            sealed class Min(int least) : Rule { public override string Name => $"min{least}"; }
            sealed class Of<T> : Rule { public override string Name => typeof(T).Name; }

            sealed class RulesAttribute : ReportAttribute
            {
                protected override string Text(MacroDeclaration target) =>
                    string.Join(" ", target.Attributes<Rule>().Select(rule => rule.Name))
                    + $" {Describe(target.Attribute<DefaultValueAttribute>()!.Value)}"
                    + $" {target.Attribute<NoteAttribute>()!.Text}"
                    + $" {MacroType.Of<Outside>().Declaration.Attribute<NoteAttribute>()!.Text}";
                [ComptimeAttach] void Apply(MacroDeclaration target) => Report(target);
            }

            sealed class InspectsAttribute(Type type) : ReportAttribute
            {
                protected override string Text(MacroDeclaration target) =>
                    $"{typeof(IDisposable).IsAssignableFrom(type)}";
                [ComptimeAttach] void Apply(MacroDeclaration target) => Report(target);
            }

            {{Reporting}}
            """
        );
        snippet.AddLibrary(
            "Notes",
            """
            public class NoteAttribute(string text) : Attribute { public string Text => text; }
            sealed class LoudAttribute() : NoteAttribute("LOUD");
            [Loud] public class Outside;
            """
        );

        snippet.AssertShown("min1 Hidden Size:Big own LOUD", "True");
    }

    [TestMethod]
    public void AnAttributeThatDoesNotCompileGetsTheCompilersError() =>
        Snippet.AssertReports(
            """
            Show(1);

            [Sized(1, Unknown = 2)] class B; // CS0246
            [Sized(1)]
            [System.ComponentModel.Description(Absent)] class D; // CS0103

            sealed class SizedAttribute : Attribute
            {
                public SizedAttribute(int size) => ArgumentOutOfRangeException.ThrowIfNegative(size);

                [ComptimeAttach]
                void Apply(MacroDeclaration type) => type.Attribute<System.ComponentModel.DescriptionAttribute>();
            }
            """,
            "'Absent'"
        );

    [TestMethod]
    public void AConstructorThatThrowsIsReportedAtItsUse() =>
        Snippet.AssertReports(
            """
            Show(1);

            [Sized(-1)] class C; // CT0004

            sealed class SizedAttribute : Attribute
            {
                public SizedAttribute(int size) => ArgumentOutOfRangeException.ThrowIfNegative(size);

                [ComptimeAttach] void Apply(MacroDeclaration type) { }
            }
            """,
            "ArgumentOutOfRangeException"
        );

    [TestMethod]
    public void AUseWaitsForAConstantThatAnotherUseWrites() =>
        Snippet.AssertShows(
            """
            Show(B_.Size);

            [Sized(A_.Size + 1)] class B;
            [Sized(2)] class A;

            sealed class SizedAttribute(int size) : Attribute
            {
                [ComptimeAttach]
                void Apply(MacroDeclaration type) =>
                    type.AddBeside($"static class {type.Name}_ {{ public const int Size = {size}; }}");
            }
            """,
            "3"
        );

    [TestMethod]
    public void AnAttributeWorksInAnyScope() =>
        Snippet.AssertShows(
            """
            Show(Local() + Outer<int>.Run() + new Hidden().Run());

            [Inherits(1)] static int Local() => 0;

            static class Outer<T> where T : struct, IComparable<T>
            {
                public static int Run() => Inner.Run();
                static class Inner { [Inherits(20)] public static int Run() => 0; }
            }

            file class Hidden
            {
                [Own] public int Run() => 0;
                sealed class OwnAttribute : GivesAttribute<int> { internal OwnAttribute() : base(300) { } }
            }

            file sealed class InheritsAttribute(long value) : GivesAttribute<long>(value);

            class GivesAttribute<T>(T value) : Attribute
            {
                [ComptimeAttach] void Apply(MacroDeclaration method) => method.SetBody($"{value}");
            }
            """,
            "321"
        );
}
