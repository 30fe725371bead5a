using Comptime.Engine.Evaluate;

namespace Comptime.Tests.Attach;

/// <summary>The sample macros that stand on a member, in the places that trip code generators and weavers.</summary>
[TestClass]
public sealed class SamplesOnMembers
{
    [TestMethod]
    public void Mappers()
    {
        using var snippet = SampleMacros.Add(
            """
            var order = new Order<int> { Id = 7, @class = "first", Place = new(1, 2), Extra = 3 };
            Show(Awkward.Outer<int>.Maps.View(order));
            Show(Awkward.Outer<int>.Maps.View(null) is null);

            class Entity { public int Id { get; init; } public virtual string? Note => "base"; }
            record struct Point(int X, int Y);

            class Order<T> : Entity
            {
                public override string? Note => null;
                public required string @class { get; init; }
                public Point? Place { get; init; }
                public T? Extra { get; init; }
            }

            namespace Awkward
            {
                record Point(long x, long y);
                record Noted { public string? Note { get; set; } public static int Count { get; set; } }

                record Order<T>(long Id, Point? Place) : Noted
                {
                    public required string @class { get; init; }
                    public T? Extra { get; set; }
                }

                partial class Outer<T>
                {
                    public static partial class Maps
                    {
                        [Map] public static partial Order<T>? View(global::Order<T>? @object);
                        [Map] private static partial Point? View2(global::Point? point);
                    }
                }
            }
            """,
            "Map"
        );
        snippet.AssertShown(
            "Order { Note = , Id = 7, Place = Point { x = 1, y = 2 }, class = first, Extra = 3 }",
            "True"
        );
    }

    [TestMethod]
    public void ServiceRegistration()
    {
        using var snippet = SampleMacros.Add(
            """
            using Microsoft.Extensions.DependencyInjection;

            var services = new ServiceCollection();
            Awkward.Setup.Add(services);
            foreach (var service in services)
            {
                Show($"{service.ServiceType} {service.ImplementationType} {service.Lifetime}");
            }

            interface IStore<T>;
            [Service(ServiceLifetime.Scoped)] class Store<T> : IStore<T>;
            class Unmarked : IStore<int>;

            namespace Awkward
            {
                class Outer { [Service] public record Store : IStore<string?>; }
                [Service(ServiceLifetime.Singleton)] class @event;
                partial class Setup { [RegisterServices] public static partial void Add(IServiceCollection @in); }
            }
            """,
            "RegisterServices"
        );
        const string Library = "Microsoft.Extensions.DependencyInjection.Abstractions";
        const string Web = "Microsoft.AspNetCore.App";
        var files = SharedFrameworkFiles.For([new CompilerReference(Library, Framework: Web)]);
        var file = files.Single(path => Path.GetFileNameWithoutExtension(path) == Library);
        snippet.FrameworkReferences.Add(new CompilerReference(file, Framework: Web));
        snippet.AssertShown(
            "IStore`1[T] Store`1[T] Scoped",
            "IStore`1[System.String] Awkward.Outer+Store Transient",
            "Awkward.event Awkward.event Singleton"
        );
    }

    [TestMethod]
    public void Proxies()
    {
        using var snippet = SampleMacros.Add(
            """
            IList<string?> list = new Awkward.Outer.Proxy<string?>([]);
            list.Add("a");
            list.Add("b");
            list[1] = null;
            Show($"{list.Count} {string.Join(",", list)}");

            IOdd odd = new Proxy(new Odd());
            odd.Changed += () => Show("changed");
            odd.Slot() = 4;
            Show($"{odd.@try<string>(out var text, 1, 2)} {text} {odd.Slot()} {odd.Default()} {odd.Own(1)}{odd.Own()}");

            interface IOdd
            {
                event Action? Changed;
                int @try<T>(out T? @out, params int[] numbers) where T : class, IComparable<T>;
                ref int Slot();
                string Default(string text = "default") => "interface";
                int Own();
                int Own(int number);
            }

            class Odd : IOdd
            {
                int slot;
                public event Action? Changed;
                int IOdd.@try<T>(out T? @out, params int[] numbers) where T : class
                {
                    Changed?.Invoke();
                    @out = "out" as T;
                    return numbers.Sum();
                }
                public ref int Slot() => ref slot;
                public string Default(string text) => text;
                public int Own() => 0;
                public int Own(int number) => number;
            }

            partial class Proxy(IOdd inner) : IOdd { [Proxy] readonly IOdd @object = inner; public int Own() => 9; }

            namespace Awkward
            {
                partial class Outer
                {
                    public partial record Proxy<T>(List<T> Items) : IList<T>
                    {
                        [Proxy] readonly IList<T> value = Items;
                    }
                }
            }
            """,
            "Proxy"
        );
        snippet.AssertShown("2 a,", "changed", "3 out 4 default 19");
    }

    [TestMethod]
    public void Wrappers()
    {
        using var snippet = SampleMacros.Add(
            """
            Timings.Measured += (method, _) => Show($"timed {method}");
            var work = new Awkward.Outer.Work<string>();
            Show(await work.Load(null, 1) + await work.Load(null, 1) + await work.Load("k", 1));
            Show(Work.@try() + Work.@try() + Work.@try("a"));
            foreach (var item in Work.Items(1)) Show(item);
            try { await Work.Fail(); } catch (IOException) { Show($"failed {Work.Calls}"); }

            partial record struct Work
            {
                public static int Calls;
                [Cached] public static int @try() => ++Calls;
                [Cached] public static string? @try(string? key) => key;
                [Timed] public static IEnumerable<T> Items<T>(T start) { yield return start; }

                [Timed, Retry<IOException>(2)]
                public static Task Fail() => Task.FromException(new IOException($"{++Calls}"));
            }

            namespace Awkward
            {
                partial class Outer
                {
                    public partial class Work<T>
                    {
                        int calls;

                        [Cached, Timed, Retry<TimeoutException>(3)]
                        public async ValueTask<string> Load(T? @class, int attempt)
                        {
                            await Task.Yield();
                            return ++calls < 3 ? throw new TimeoutException() : $"{@class}{attempt}:{calls} ";
                        }
                    }
                }
            }
            """,
            "Cached",
            "Retry",
            "Timed"
        );
        snippet.AssertShown(
            "timed Load",
            "timed Load",
            "1:3 1:3 k1:4 ",
            "2a",
            "1",
            "timed Items",
            "timed Fail",
            "failed 3"
        );
    }

    [TestMethod]
    public void EachMisuseIsReportedWithItsWayOut()
    {
        using var snippet = SampleMacros.Add(
            """
            Show(1);

            record Source(string? Name);
            record Named(string Name);
            record Aged(int Age);

            partial record Work
            {
                [Map] private static partial Named ToNamed(Source source); // CT0009
                [Map] private static partial Aged ToAged(Source source); // CT0009
                [Map] private static partial Source Copy(Source? source); // CT0009
                [Cached] static void Nothing() { } // CT0009
                [Cached] static int Length(ReadOnlySpan<char> text) => text.Length; // CT0009
                [Cached] int Shared() => 1; // CT0009
                [Retry<IOException>(2)] static IEnumerable<int> Items() { yield return 1; } // CT0009
                [Proxy] readonly IDisposable? inner = null; // CT0009
                [EnumHelpers] enum Hidden { } // CT0009
            }
            """,
            "Cached",
            "EnumHelpers",
            "Map",
            "Proxy",
            "Retry"
        );
        snippet.AssertReported("from string? to string", "no property for 'Age'", "Make 'Shared' static");
    }
}
