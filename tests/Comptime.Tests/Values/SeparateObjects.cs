namespace Comptime.Tests.Values;

[TestClass]
public sealed class SeparateObjects
{
    [TestMethod]
    public void TwoSitesGetTwoObjects() =>
        Snippet.AssertSameMeaning(
            """
            Show(M.Make() == M.Make());
            Show(ThisBuild.Eval(() => new Slot()) == ThisBuild.Eval(() => new Slot()));
            Show(M.Held() == M.Held());
            Show(M.Many(2)[0] == M.Many(2)[0]);
            Show(M.Many(5000)[4999] == M.Many(5000)[4999]);
            Show(ThisBuild.Eval(() => new { Slot = M.Make() }).Slot == M.Make());
            var (left, right) = M.Pair();
            Show(left == right);
            Show(ThisBuild.Eval(() => new object()) == ThisBuild.Eval(() => new object()));
            Show(ThisBuild.Eval(() => new Lock()) == ThisBuild.Eval(() => new Lock()));
            Show(new Guarded().Gate == new Guarded().Gate);
            Show((M.Stored == M.Stored, M.Read() == M.Read()));

            sealed class Slot;
            record Holder(Slot Slot);
            class Guarded { public readonly object Gate = ThisBuild.Eval(() => new object()); }
            static class M
            {
                static readonly Slot only = new();
                [Comptime] public static Slot Stored { get; } = new();
                [Comptime] public static Slot Read() => only;
                [Comptime] public static Slot Make() => new();
                [Comptime] public static Holder Held() => new(Make());
                [Comptime] public static (Slot, Slot) Pair() => (Make(), Make());
                [Comptime] public static IReadOnlyList<Slot> Many(int count) =>
                    [.. Enumerable.Range(0, count).Select(_ => Make())];
            }
            """
        );

    [TestMethod]
    public void EqualCallsStillGiveOneValue() =>
        Snippet.AssertShows(
            """
            var (first, second) = (Make(), Make());
            Show(first == second);
            Show(first.Id == second.Id);

            [Comptime] static Token Make() => new(Guid.NewGuid());
            sealed class Token(Guid id) { public Guid Id { get; } = id; }
            """,
            "False",
            "True"
        );

    [TestMethod]
    public void CallersOfALibraryGetTwoObjects()
    {
        using var library = new Snippet(
            """
            public sealed class Slot { [Comptime] public static Slot Make() => new(); }
            """
        )
        {
            Options = ["/out:Slots.dll", "/target:library"],
        };
        library.Build();
        var literals = Directory.GetFiles(library.Root, "Literals.g.cs", SearchOption.AllDirectories).Single();
        Assert.Contains("new global::Slot()", File.ReadAllText(literals));
        Assert.DoesNotContain("static readonly", File.ReadAllText(literals));
    }
}
