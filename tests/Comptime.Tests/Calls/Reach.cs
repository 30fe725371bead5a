namespace Comptime.Tests.Calls;

/// <summary>What of the project runs in the build, and what of it stays in the program.</summary>
[TestClass]
public sealed class Reach
{
    [TestMethod]
    public void UnreachedCodeDoesNotRun() =>
        Snippet.AssertShows(
            """
            Show(M.Value());

            static class M
            {
                static readonly int Needed = 20 + 1;
                public static readonly int Unrelated = Trap.Spring();
                [Comptime] public static int Value() => Needed * 2;
            }
            static class Trap
            {
                public static int Spring() => AppDomain.CurrentDomain.FriendlyName.Contains("Sandbox")
                    ? throw new InvalidOperationException()
                    : 0;
                [System.Runtime.CompilerServices.ModuleInitializer] internal static void Start() => Spring();
            }
            """,
            "42"
        );

    [TestMethod]
    public void CodeThatIsReachedWithoutBeingNamed() =>
        Snippet.AssertSameMeaning(
            """
            Show(ThisBuild.Eval(() => ((IShape)new Square()).Area + $"{new Square()}" + (new Metres(1) + 2).Value));
            Show(ThisBuild.Eval(() =>
            {
                var (a, b) = new Square();
                using var scope = new Scope();
                foreach (var n in new Bag { 1, 2 }) a += n;
                return a + b;
            }));
            Show(ThisBuild.Eval(() => (Registry.Names.Count, Late.Value, from n in new Box(2) select n * 2)));
            Show(ThisBuild.Eval(() => System.Text.Json.JsonSerializer.Serialize(new Square())));
            Show(ThisBuild.Eval(() =>
                new[] { new Metres(2), new Metres(1) }.Order().First().Value + Total<Metres>() + 3.Doubled));
            Show(ThisBuild.Eval(() =>
            {
                Bag bag = [4, 5];
                return $"{Log.Write($"a{1}")}{bag[^1]}{(bag is [4, ..])}";
            }));

            static int Total<T>() where T : IUnit<T> => T.Size;
            interface IShape { int Area { get; } }
            interface IUnit<T> { static abstract int Size { get; } }
            class Square : IShape
            {
                int IShape.Area => 4;
                public int Sides => 4;
                public override string ToString() => "square";
                public void Deconstruct(out int a, out int b) => (a, b) = (1, 2);
            }
            record struct Metres(int Value) : IComparable<Metres>, IUnit<Metres>
            {
                public static int Size => 9;
                public static implicit operator Metres(int value) => new(value);
                public static Metres operator +(Metres a, Metres b) => new(a.Value + b.Value);
                public int CompareTo(Metres other) => Value - other.Value;
            }
            ref struct Scope { public void Dispose() { } }
            class Bag : System.Collections.IEnumerable
            {
                readonly List<int> items = [];
                public int Count => items.Count;
                public int this[int index] => items[index];
                public void Add(int n) => items.Add(n);
                public List<int>.Enumerator GetEnumerator() => items.GetEnumerator();
                System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();
            }
            record Box(int N) { public int Select(Func<int, int> map) => map(N); }
            static class Registry
            {
                public static readonly List<string> Names = [];
                public static readonly int First = Register("first");
                static int Register(string name) { Names.Add(name); return 1; }
            }
            static class Late { public static readonly int Value; static Late() => Value = 5; }
            static class Numbers { extension(int n) { public int Doubled => n * 2; } }
            static class Log { public static string Write(Handler handler) => handler.Text; }
            [System.Runtime.CompilerServices.InterpolatedStringHandler]
            struct Handler(int length, int holes)
            {
                public string Text = $"{length}{holes}";
                public void AppendLiteral(string text) => Text += text;
                public void AppendFormatted<T>(T value) => Text += value;
            }
            """
        );

    [TestMethod]
    public void PrivateMemberBehindAnAccessor() =>
        Snippet.AssertSameMeaning(
            """
            using System.Runtime.CompilerServices;

            Show(ThisBuild.Eval(() => Access.Secret(null)));

            class Safe { static int Secret() => 5; }
            static class Access
            {
                [UnsafeAccessor(UnsafeAccessorKind.StaticMethod)] public static extern int Secret(Safe? safe);
            }
            """
        );

    [TestMethod]
    public void IteratorsThatReflectionOnlyLooksAt() =>
        Snippet.AssertSameMeaning(
            """
            Show(ThisBuild.Eval(() => Type.GetType("Feed")!.GetMethods()
                .Where(method => method.DeclaringType != typeof(object))
                .Select(method => method.Name + string.Concat(method.CustomAttributes.Select(use => use.AttributeType)))
                .Order().ToList()));

            class Feed
            {
                public async IAsyncEnumerable<int> Later() { await Task.Yield(); yield return 1; }
                public IEnumerable<int> Now() { yield return 1; }
                public IEnumerable<int> All { get { yield return 1; } }
                public IEnumerable<int> Inner() { return Local(); IEnumerable<int> Local() { yield return 1; } }
            }
            """
        );

    [TestMethod]
    public void Reflection() =>
        Snippet.AssertSameMeaning(
            """
            Show(ThisBuild.Eval(() => typeof(IPlugin).Assembly.GetTypes()
                .Where(type => type.IsClass && type.IsAssignableTo(typeof(IPlugin)))
                .Select(type => ((IPlugin)Activator.CreateInstance(type)!).Name).Order().ToList()));
            Show(ThisBuild.Eval(() => typeof(Second).GetProperties().Select(property => property.Name).ToList()));
            Show(ThisBuild.Eval(() => typeof(Second).GetField("Count")!.GetValue(null)));
            Show(ThisBuild.Eval(() =>
                (Enum.GetNames<Colour>(), Type.GetType("Second")?.Name, typeof(Second).Assembly.GetName().Name)));
            Show(ThisBuild.Eval(() => typeof(Second).Assembly.GetTypes()
                .Select(type => type.FullName!).Where(name => !name.Contains('<')).Order().ToList()));

            enum Colour { Red, Green }
            interface IPlugin { string Name { get; } }
            class First : IPlugin { public string Name => "first"; }
            class Second : IPlugin
            {
                public static int Count = 2;
                public string Name => "second";
                public int Other => 1;
            }
            """
        );

    [TestMethod]
    public void SurroundingsAreTheProjects()
    {
        using var snippet = new Snippet(
            """
            Show(ThisBuild.Eval(() => File.ReadAllText(Path.Join(AppContext.BaseDirectory, "note.txt"))));
            Show(ThisBuild.Eval(() => System.Reflection.Assembly.GetEntryAssembly()!.GetName().Name));
            Show(ThisBuild.Eval(() => Environment.UserName));
            """
        )
        {
            ["note.txt"] = "note",
        };
        snippet.AssertShown("note", "App", Environment.UserName);
    }

    [TestMethod]
    public void MacrosAndTheirPrivateHelpersAreRemoved()
    {
        using var snippet = new Snippet(
            """
            Show(M.Computed() + M.Ordinary());

            /// <summary>See <see cref="Computed"/>.</summary>
            static class M
            {
                const string SecretWord = "swordfish";
                static readonly int[] SeedTable = [1];
                /// <summary>Documented.</summary>
                [Comptime] public static int Computed() => OnlyForMacros() + ForBoth();
                static int OnlyForMacros() => SecretWord.Length + SeedTable[0];
                static int ForBoth() => 1;
                public static int Ordinary() => ForBoth();
            }
            """
        )
        {
            Options = { "/doc:App.xml" },
        };
        snippet.AssertShown("12");
        var program = snippet.Build();
        string[] namesInSource = ["Computed", "OnlyForMacros", "swordfish", "SeedTable", "ForBoth"];
        Lines.AssertEqual(["ForBoth"], namesInSource.Where(program.Holds));

        snippet.Settings = new() { KeepsMacros = true };
        Assert.IsTrue(snippet.Build().Holds("OnlyForMacros"));
    }
}
