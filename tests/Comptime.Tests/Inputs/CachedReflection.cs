namespace Comptime.Tests.Inputs;

[TestClass]
public sealed class CachedReflection
{
    [TestMethod]
    public void DeclarationsCountAndBodiesDoNot()
    {
        using var app = new Snippet(
            """
            Show(M.Names());

            static class M
            {
                [Comptime] public static string Names() => string.Join(",", typeof(M).Assembly.GetTypes()
                    .SelectMany(type => type.GetCustomAttributes(false).OfType<TagAttribute>())
                    .Select(tag => tag.Text));
            }
            """
        );
        app["Tag.cs"] = "class TagAttribute(int n) : Attribute { public string Text = Fmt.Of(n); }";
        app["Fmt.cs"] = "static class Fmt { public static string Of(int n) => \"a\" + n; }";
        app["Other.cs"] = "[Tag(1)] class Other { public int Run() => 1; }";
        app.AssertShown("a1");

        app["Other.cs"] = "[Tag(1)] class Other { public int Run() => new[] { 2 }.Sum(n => n); }";
        app.AssertShown("a1");
        Assert.AreEqual("", app.Ran);

        app["Other.cs"] = "[Tag(2)] class Other { public int Run() => 1; }";
        app.AssertShown("a2");

        app["Fmt.cs"] = "static class Fmt { public static string Of(int n) => \"b\" + n; }";
        app.AssertShown("b2");
    }

    [TestMethod]
    public void OnlyTheCodeThatReflectionReachesCounts()
    {
        using var app = new Snippet(
            """
            Show(M.Call());
            Show(M.Read());

            static class M
            {
                [Comptime] public static int Call() => (int)Type.GetType("Jobs")!.GetMethod("Run")!.Invoke(null, [])!;
                [Comptime] public static int Read() => (int)Type.GetType("Data")!.GetField("Size")!.GetValue(null)!;
            }
            """
        );
        void Write(int run, int idle, int size) =>
            app["Jobs.cs"] = $$"""
                static class Jobs { public static int Run() => {{run}}; public static int Idle() => {{idle}}; }
                static class Data { public static readonly int Size = {{size}}; }
                """;

        Write(run: 1, idle: 1, size: 1);
        app.AssertShown("1", "1");

        Write(run: 2, idle: 2, size: 1);
        app.AssertShown("2", "1");
        Assert.AreEqual("M.Call()", app.Ran);

        Write(run: 2, idle: 3, size: 2);
        app.AssertShown("2", "2");
        Assert.AreEqual("M.Read()", app.Ran);
    }

    [TestMethod]
    public void CodeMadeAtRunTimeIsCachedIfItReachesOnlyPureMembers()
    {
        using var app = new Snippet(
            """
            using System.Linq.Expressions;
            using System.Reflection.Emit;

            Show(M.Tree() + M.Emit() + M.Create() + M.Invoke() + M.TreeOfFile() + M.EmitClock());

            static class M
            {
                [Comptime] public static int Tree() =>
                    ((Expression<Func<string, int>>)(text => text.Length)).Compile()("abc");
                [Comptime] public static int Emit() => Run(typeof(Box).GetMethod("Size")!);
                [Comptime] public static int Create() =>
                    ((List<int>)Activator.CreateInstance(typeof(List<int>))!).Count;
                [Comptime] public static int Invoke() =>
                    (int)typeof(Environment).GetProperty("TickCount")!.GetValue(null)! * 0;
                [Comptime] public static int TreeOfFile() =>
                    ((Expression<Func<int>>)(() => File.Exists("none") ? 1 : 0)).Compile()();
                [Comptime] public static int EmitClock() => Run(typeof(Environment).GetMethod("get_TickCount")!) * 0;

                static int Run(System.Reflection.MethodInfo target)
                {
                    var method = new DynamicMethod("Run", typeof(int), [], typeof(M).Module, true);
                    var code = method.GetILGenerator();
                    code.Emit(OpCodes.Call, target);
                    code.Emit(OpCodes.Ret);
                    return method.CreateDelegate<Func<int>>()();
                }
            }

            static class Box { public static int Size() => 4; }
            """
        );
        app.AssertShown("7");
        app.AssertShown("7");
        Assert.AreEqual("M.Invoke(), M.TreeOfFile(), M.EmitClock()", app.Ran);
    }

    [TestMethod]
    public void CallsThatMeetInAStaticFieldThroughReflectionRunTogether()
    {
        const string Macros = """
            static class M
            {
                [Comptime] public static int Next(int n) => (int)typeof(Ids).GetMethod("Next")!.Invoke(null, [])!;
            }

            static class Ids { static int last; public static int Next() => ++last; }
            """;
        using var app = new Snippet("Show(M.Next(1));") { ["Macros.cs"] = Macros };
        app.AssertShown("1");

        app["Program.cs"] = "Show(M.Next(1)); Show(M.Next(2));";
        app.AssertShown("1", "2");
    }

    [TestMethod]
    public void LibraryThatLooksAtTheAssemblyOfAnObjectSeesAllOfIt()
    {
        using var library = new Snippet(
            """
            public static class Lib
            {
                public static int CountKinds(object item) =>
                    item.GetType().Assembly.GetTypes().Count(type => type.IsSubclassOf(item.GetType()));
            }
            """
        )
        {
            Options = ["/target:library", "/out:Lib.dll"],
        };
        library.Write("Lib.dll", new Compiled(library.Compilation, new()).Image);
        using var app = new Snippet("Show(ThisBuild.Eval(() => Lib.CountKinds(new Shape()))); class Shape;")
        {
            Libraries = { library.PathOf("Lib.dll") },
            ["Kinds.cs"] = "class Circle : Shape;",
        };
        app.AssertShown("1");
        app.AssertShown("1");
        Assert.AreEqual("", app.Ran);

        app["Kinds.cs"] = "class Circle : Shape; class Square : Shape;";
        app.AssertShown("2");
    }

    [TestMethod]
    public void EmbeddedResourceCounts()
    {
        using var app = new Snippet(
            """
            Show(Own()); Show(ByLibrary());
            [Comptime] static string Own() =>
                new StreamReader(typeof(Marker).Assembly.GetManifestResourceStream("Notes")!).ReadToEnd();
            [Comptime] static string ByLibrary() => Lib.Notes();
            class Marker;
            """
        )
        {
            ["notes.txt"] = "one",
        };
        app.Resources.Add(new ResourceFile("Notes", app.PathOf("notes.txt"), Culture: ""));
        app.AddLibrary(
            "Lib",
            """
            using System.Reflection;
            public static class Lib
            {
                public static string Notes() =>
                    new StreamReader(Assembly.GetEntryAssembly()!.GetManifestResourceStream("Notes")!).ReadToEnd();
            }
            """
        );
        app.AssertShown("one", "one");
        app.Build();
        Assert.AreEqual("", app.Ran);

        app["notes.txt"] = "two";
        app.AssertShown("two", "two");
    }
}
