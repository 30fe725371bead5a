namespace Comptime.Tests.Attach;

/// <summary>Programs with every kind of body. <c>[WrapValue]</c> stands only on those with a value.</summary>
static class KindsOfBody
{
    public const string Caller = """
        using System.Runtime.CompilerServices;

        static class Caller
        {
            public static string Here(
                int value = 0,
                [CallerArgumentExpression("value")] string text = "",
                [CallerMemberName] string member = "",
                [CallerFilePath] string file = "",
                [CallerLineNumber] int line = 0) => $"{text} {member} {Path.GetFileName(file)}:{line}";
        }
        """;

    public const string Members = """
        using System.Diagnostics.CodeAnalysis;
        using static Caller;

        var shape = new Shape(2) { Name = "n", Auto = 4 };
        shape[1] = shape.Area + shape.Auto;
        shape.Changed += null;
        shape.Changed -= null;
        shape.Leave(0);
        shape.Leave(1);
        Show($"{shape[0]} {shape.Name} {shape} {-shape} {(int)shape} {Shape.Made} {shape.Pick<Shape>(shape)}");
        Show(((IShape)shape).Sides() + ((IShape)shape).Twice() + shape.Locals(3));
        Show(Shape.Pointer() + new Scale(3).Of(2));
        Shape.At([1, 2]) = 3;
        Show(Shape.Find<string>(false, out var found) + found + Shape.Sum([1, 2], 3) + Shape.Maybe<string>());
        try { Shape.Never(); } catch (IOException error) { Show(error.Message); }
        try { Shape.Stop(); } catch (IOException error) { Show(error.Message); }
        var counter = new Counter(5);
        counter.Bump();
        Show(counter.Next() + counter.Next() + counter.Peek + counter.Echo("e", (dynamic)1));
        var number = 1;
        number.Grow();
        Show(number.Grow() + "a".Doubled + Top(1));

        [Wrap, WrapValue] string Top(int add) => Here(add + number);

        interface IShape
        {
            int Sides();
            [Wrap, WrapValue] string Twice() => Here(Sides() * 2);
        }

        class Base
        {
            public virtual T? Pick<T>(T? value) where T : class, IShape => value;
        }

        class Shape : Base, IShape
        {
            public static readonly string Made;
            readonly int size;
            int count = 7;

            [Wrap] static Shape() => Made = Here();
            [Wrap] public Shape(int size) : base() { this.size = size; if (size > 1) return; this.size = 0; }
            [Wrap] ~Shape() { count = 0; }

            public int Area { [Wrap, WrapValue] get => size * size; }
            public string Name { [Wrap, WrapValue] get => field + Here(); [Wrap] init { field = value; } } = "";
            public int Auto { [Wrap, WrapValue] get; [Wrap] set; }
            public int this[int at] { [Wrap, WrapValue] get { return count + at; } [Wrap] set => count = value + at; }
            public event Action? Changed { [Wrap] add => Show(Here()); [Wrap] remove { Show(Here()); } }

            [Wrap, WrapValue] public static string operator -(Shape shape) => Here();
            [Wrap, WrapValue] public static explicit operator int(Shape shape) { return shape.size; }
            [Wrap, WrapValue] int IShape.Sides() => count;
            [Wrap, WrapValue] public override string ToString() => base.ToString() + Here();
            [Wrap, WrapValue] public override T? Pick<T>(T? value) where T : class => base.Pick(value);
            [Wrap] public static ref int At(int[] all) => ref all[0];
            [Wrap, WrapValue] public static int Never() => throw new IOException(Here());
            [Wrap] public static void Stop() => throw new IOException(Here());
            [Wrap, WrapValue] public static unsafe int Pointer() { int value = 3; return *&value; }
            [Wrap, WrapValue] public static int Sum(ReadOnlySpan<int> all, in int more) => all[0] + all[1] + more;
            [Wrap, WrapValue] [return: MaybeNull] public static T Maybe<T>() => default;

            [Wrap, WrapValue]
            public static bool Find<T>(bool has, [MaybeNullWhen(false)] out T @class)
            {
                @class = default;
                return false;
            }

            [Wrap]
            public void Leave(int at)
            {
                int unused;
                if (at == 0) goto end;
                using (new MemoryStream()) { Show(Here(count)); return; }
                Show("never");
                end: Show(count);
            }

            [Wrap, WrapValue]
            public string Locals(int start)
            {
                return Inner(start) + Here();

                [Wrap, WrapValue] string Inner(int value)
                {
                    [Wrap, WrapValue] static string Deep() => Here();
                    string text = null;
                    return Here(value + start) + Deep() + text;
                }
            }
        }

        class Scale(int factor)
        {
            [Wrap, WrapValue] public int Of(int value) => value * factor;
        }

        struct Counter
        {
            readonly int step;
            int count;

            [Wrap] public Counter(int step) { this.step = step; }
            [Wrap] public void Bump() => count += step;
            [Wrap, WrapValue] public string Next() => Here(++count) + count;
            public readonly int Peek { [Wrap, WrapValue] get => count; }
            [Wrap, WrapValue] public string Echo<T>(T value, dynamic more) where T : class? => $"{value}{more}{count}";
        }

        static class Extensions
        {
            extension(ref int number) { [Wrap, WrapValue] public int Grow() => ++number; }
            extension(string text) { public string Doubled { [Wrap, WrapValue] get => text + text + Here(); } }
        }
        """;

    public const string TasksAndIterators = """
        using System.Runtime.CompilerServices;
        using static Caller;

        await Work.Plain();
        await Work.Handed();
        Work.Forget();
        Show(await Work.Valued(1) + await Work.HandedValue() + await Work.Pending + await new Cell().Read());
        var numbers = Work.Count(2);
        Show("lazy");
        Show(string.Concat(numbers) + string.Concat(numbers) + string.Concat(new Cell().All()));
        await foreach (var item in Work.Stream().WithCancellation(new CancellationToken(true))) Show(item);

        static class Work
        {
            [Wrap] public static async Task Plain() { await Task.Yield(); Show(Here()); }
            [Wrap] public static Task Handed() => Task.Run(() => Show(Here()));
            [Wrap] public static async void Forget() { await Task.CompletedTask; Show(Here()); }
            [Wrap, WrapValue] public static async ValueTask<string> Valued(int value) => await Task.FromResult(Here());
            [Wrap, WrapValue] public static ValueTask<string> HandedValue() { return new(Here()); }
            public static Task<string> Pending { [Wrap, WrapValue] get => Task.FromResult(Here()); }

            [Wrap, WrapValue]
            public static IEnumerable<int> Count(int left)
            {
                Show(Here());
                while (left > 0) yield return left--;
            }

            [Wrap, WrapValue]
            public static async IAsyncEnumerable<bool> Stream([EnumeratorCancellation] CancellationToken stop = default)
            {
                await Task.Yield();
                yield return stop.IsCancellationRequested;
            }
        }

        struct Cell()
        {
            int value = 4;
            [Wrap, WrapValue] public Task<int> Read() => Task.FromResult(value);
            [Wrap, WrapValue] public IEnumerable<int> All() { yield return value++; yield return value; }
        }
        """;

    public const string Directives = """
        using static Caller;

        Show(Text.Chosen(1) + Text.Quiet() + Text.Loud() + Text.Moved() + Text.After() + Text.Last());

        static class Text
        {
        #if NEVER
            public static string Chosen() {
        #else
            [Wrap, WrapValue] public static string Chosen(int value) {
        #endif
                #region inside
        #if NEVER
        #pragma warning disable CS0168
                return "never";
        #else
                int unused;
                return Here();
        #endif
            }
            #endregion

            [Wrap, WrapValue]
            public static string Quiet()
            {
                int before;
        #pragma warning disable CS0168
                int unused;
        #nullable disable
                string text = null;
                return text + Here();
            }

            [Wrap, WrapValue]
            public static string Loud()
            {
                int stillQuiet;
                string text = null;
        #nullable restore
        #pragma warning restore CS0168
                int unused;
                string other = null;
                return text + other;
            }

            [Wrap, WrapValue]
            public static string Moved()
            {
                var first = Here();
        #line 200 "Other.cs"
                var second = Here();
        #line default
                return first + second + Here();
        #line 300
            }

            public static string After() => Here();
        #line default
            public static string Last() { int unused; return Here(); }
        }
        """;
}
