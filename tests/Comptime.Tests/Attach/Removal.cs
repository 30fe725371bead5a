namespace Comptime.Tests.Attach;

/// <summary>The program keeps its attributes, and nothing that only their macros needed.</summary>
[TestClass]
public sealed class Removal
{
    [TestMethod]
    public void WhatOnlyAMacroUsesIsRemoved()
    {
        using var snippet = new Snippet(
            """
            Show(OrderFacts.Text);
            Show(typeof(Order).GetCustomAttributes(false).OfType<FactsAttribute>().Single().Label);
            Show(Shared.Stays());

            [Facts(2, Label = "kept")] class Order { public int Id => 1; }

            sealed class FactsAttribute(int count) : Attribute
            {
                readonly string goneField = "f";
                readonly int neverRead = 1;
                MacroDeclaration? goneTarget;

                public FactsAttribute() : this(0) => neverRead = Needed();

                public string Label { get; set; } = "";

                int GoneProperty => count + neverRead;

                int Needed() => 3;

                string GoneMethod(string name) => ThisBuild.Env(name) ?? new GoneType().Text;

                [ComptimeAttach]
                void GoneApply(MacroDeclaration type)
                {
                    goneTarget = type;
                    var columns = type.Properties.Select(property => new GoneColumn(property));
                    var text = $"{goneField}{GoneProperty}{Needed()}{GoneMethod("NO" + type.Name)}"
                        + $"{Shared.GoneJoin(columns)}{goneTarget.GoneName()}"
                        + $"{Shared.GoneTypeName<long>()}{type.GoneSize}";
                    type.AddBeside($"static class OrderFacts {{ public const string Text = {type.Literal(text)}; }}");
                }

                sealed class GoneType { public string Text => "t"; }
            }

            sealed class GoneColumn
            {
                readonly MacroDeclaration property;

                public GoneColumn(MacroDeclaration property) => this.property = property;

                public string Name => property.Name;
            }

            static class Shared
            {
                public static string Stays() => nameof(MacroType);

                public static string GoneJoin(IEnumerable<GoneColumn> all) => string.Concat(all.Select(it => it.Name));

                public static string GoneName(this MacroDeclaration it) => ThisBuild.Env("NO" + it.Name) ?? it.Name;

                public static string GoneTypeName<T>() => MacroType.Of<T>().Name;

                internal static void GoneUnused(MacroSyntax syntax) { }

                extension(MacroDeclaration it) { public int GoneSize => it.Members.Count; }
            }
            """
        );

        snippet.AssertShown("f33tIdOrderInt641", "kept", "MacroType");
        var program = snippet.Build();
        Assert.IsFalse(program.Holds("Gone") || program.Holds("gone"));
        Assert.IsFalse(program.Holds("Comptime"));
    }

    [TestMethod]
    public void TheProgramCannotUseTheModel() =>
        Snippet.AssertReports(
            """
            using static Comptime.MacroType;
            using Kind = Comptime.MacroDeclarationKind;

            Show(ThisBuild.Types.Count); // CT0003
            Show(MacroType.Of<int>().Name); // CT0003
            Show(Of<int>().Name); // CT0003
            Show(Kind.Class); // CT0003
            Show(ThisBuild.Eval(() => MacroType.Of<int>())); // CT0003
            Show(M.Columns()); // CT0003
            Show(M.Name(null!)); // CT0003
            Show(ThisBuild.Eval<object>(() => MacroType.Of<int>())); // CT0005
            Show(ThisBuild.Eval(() => ThisBuild.Types.Count) + M.Length(MacroType.Of<int>()));

            record Column(MacroType Type);

            static class M
            {
                [Comptime] public static Column[] Columns() => [];
                [Comptime] public static int Length(MacroType type) => type.Name.Length;
                public static string Name(MacroType type) => type.Name;
            }
            """,
            "only while a macro runs"
        );

    // Version 1.0 builds this program, whose own MacroType has nothing to do with the model.
    [TestMethod]
    public void TheProgramMayUseTheTypesOfExpandersAndTheirHelpers() =>
        Snippet.AssertShows(
            """
            Show(typeof(MacroArgument).Name);
            Show(M.Describe(null));
            Show(new Settings().Name + MacroType.Plain);
            Show(M.Quote(args.Length));

            enum MacroType { Plain }

            class Settings
            {
                public MacroCall? Call { get; set; }
                public string Name => ThisBuild.Version;
            }

            static class M
            {
                [ComptimeExpand(nameof(Expand))] public static string Quote(int value) => "not expanded";
                static string Expand(MacroCall call) => call.Literal(Describe(call));
                public static string Describe(MacroCall? call) => call?.Arguments[0].Text ?? "no call";
            }
            """,
            "MacroArgument",
            "no call",
            "1.0.0Plain",
            "args.Length"
        );

    [TestMethod]
    public void OnlyTheOtherTypesOfTheModelAreErrorsBesideThem() =>
        Snippet.AssertReports(
            """
            Show(typeof(MacroCall).Name);
            Show(M.Text(null!));
            Show(M.Kind(null!, null!)); // CT0003
            Show(MacroDeclarationKind.Class); // CT0003

            static class M
            {
                public static string Text(MacroArgument argument) => argument.Text;
                public static string Kind(MacroCall call, MacroSyntax syntax) => syntax.Kind;
            }
            """
        );

    [TestMethod]
    public void AHelperOfExpandersGoesUnlessTheProgramUsesIt()
    {
        using var snippet = new Snippet(
            """
            Show(M.Quote(args.Length));

            static class M
            {
                [ComptimeExpand(nameof(Expand))] public static string Quote(int value) => "not expanded";
                static string Expand(MacroCall call) => call.Literal(FirstText(call));
                public static string FirstText(MacroCall call) => call.Arguments[0].Text;
            }
            """
        );
        var built = snippet.Build();

        Lines.AssertEqual(["args.Length"], built.RunForText());
        Assert.IsFalse(built.Holds("FirstText"));
        Assert.IsFalse(built.Holds("Comptime"));
    }
}
