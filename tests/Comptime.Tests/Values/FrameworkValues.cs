using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Comptime.Tests.Values;

[TestClass]
public sealed partial class FrameworkValues
{
    const string Usings = """
        using System.Collections;
        using System.Collections.Concurrent;
        using System.Collections.Frozen;
        using System.Collections.Immutable;
        using System.Collections.ObjectModel;
        using System.Collections.Specialized;
        using System.Globalization;
        using System.Net;
        using System.Numerics;
        using System.Text;
        using System.Text.Json;
        using System.Text.Json.Nodes;
        using System.Text.RegularExpressions;
        using System.Xml.Linq;
        """;

    [TestMethod]
    public void Numbers() =>
        AssertExact(
            """
            (
                sbyte.MinValue,
                byte.MaxValue,
                short.MinValue,
                ushort.MaxValue,
                int.MinValue,
                uint.MaxValue,
                long.MinValue,
                ulong.MaxValue,
                true
            )
            new[]
            {
                -0.0,
                double.NaN,
                BitConverter.Int64BitsToDouble(0x7ff8000000000123),
                double.Epsilon,
                double.MaxValue,
                double.NegativeInfinity,
                0.1 + 0.2
            }
            new[] { -0f, float.NaN, BitConverter.Int32BitsToSingle(0x7fc00123), float.Epsilon, 16777217f }
            new[] { 1.10m, decimal.MinValue, new decimal(0, 0, 0, true, 3), 0.000m, 1e-28m }
            BitConverter.Int64BitsToDouble(0x7ff8000000000123)
            long.MinValue
            (short)-5
            -0.0
            (Half.NaN, Half.Epsilon, Int128.MinValue, UInt128.MaxValue, (nint)(-7), (nuint)7)
            (BigInteger.Pow(-7, 99), BigInteger.Zero, new BigInteger(long.MinValue), new Complex(-0.0, 2))
            (
                new Vector2(1, 2),
                new Vector3(1, 2, 3),
                new Vector4(1, 2, 3, 4),
                Quaternion.Identity,
                Matrix3x2.Identity,
                Matrix4x4.Identity,
                new Plane(1, 2, 3, 4)
            )
            (^3, 1..^2, new Rune(0x1F600))
            (
                System.Drawing.Color.Red,
                System.Drawing.Color.FromArgb(1, 2, 3),
                System.Drawing.Color.Empty,
                new System.Drawing.Rectangle(1, 2, 3, 4)
            )
            (
                DayOfWeek.Friday,
                (DayOfWeek)(-9),
                FileAttributes.Hidden | FileAttributes.System,
                (DayOfWeek?)null,
                (int?)5
            )
            (DayOfWeek)(-9)
            (int?)null
            (object)(byte)1
            (IComparable)DayOfWeek.Monday
            """
        );

    [TestMethod]
    public void Text() =>
        AssertExact(
            """"
            "quote \" slash \\ brace {0} nul \0 line \u2028 \u0085 \r\n end */ // #if"
            "\ud800 lone \udfff"
            ('\'', '\ud800', '\0', '"', '\u2029')
            (string?)null
            ""
            new string('é', 20000) + "\ud800"
            new StringBuilder("built")
            (new Regex("a+", RegexOptions.IgnoreCase), new Regex("b", RegexOptions.None, TimeSpan.FromSeconds(2)))
            (CultureInfo.InvariantCulture, CultureInfo.GetCultureInfo(""), new CultureInfo(""))
            """"
        );

    [TestMethod]
    public void TimesAndNames() =>
        AssertExact(
            """
            new[]
            {
                DateTime.MaxValue,
                new DateTime(1, DateTimeKind.Utc),
                new DateTime(2020, 1, 2, 0, 0, 0, DateTimeKind.Local)
            }
            (
                new DateTimeOffset(2020, 1, 2, 3, 4, 5, TimeSpan.FromMinutes(-570)),
                TimeSpan.MinValue,
                DateOnly.MaxValue,
                TimeOnly.MaxValue
            )
            (
                new Uri("HTTP://Example.invalid:80/a/../b%7e c"),
                new Uri("../x?y", UriKind.Relative),
                new Uri("/rooted", UriKind.Relative)
            )
            (Guid.Empty, new Guid("00112233-4455-6677-8899-aabbccddeeff"), new Version(1, 2), new Version(1, 2, 3, 4))
            new[]
            {
                typeof(int),
                typeof(List<>),
                typeof(Dictionary<string, int[]>.KeyCollection),
                typeof(int[,][]),
                typeof(int?),
                typeof(void),
                typeof((int, string))
            }
            (
                IPAddress.Loopback.ToString(),
                IPAddress.Parse("fe80::1%3"),
                new IPEndPoint(IPAddress.Parse("10.0.0.1"), 80),
                IPNetwork.Parse("10.0.0.0/8")
            )
            """
        );

    [TestMethod]
    public void ArraysAndTuples() =>
        AssertExact(
            """
            new[,] { { 1, 2, 3 }, { 4, 5, 6 } }
            new string?[,,] { { { "a", null } }, { { "c", "d" } } }
            new int[0, 3]
            new int[3, 0]
            new[] { new int[1, 1], null, new int[0, 0] }
            new int[][][] { [[1], []], [] }
            (object[])new[] { "covariant" }
            new object?[] { 1, 1L, 'c', null, "s", 1.5m, DayOfWeek.Monday, new[] { 1 }, (1, "a") }
            (1, 2, 3, 4, 5, 6, 7, 8, "nine", (10, 11))
            (Tuple.Create(1, "a"), KeyValuePair.Create("k", new[] { 1 }), new ValueTuple(), ValueTuple.Create(1))
            new { Name = "a", Inner = new { Size = 1, @class = new[] { 2 } } }
            new[] { new { A = 1 }, new { A = 2 } }.ToList()
            (new { A = 1 }, new { A = "one" })
            (object)new { Boxed = 1.5 }
            (new ReadOnlyMemory<byte>([1, 2, 3]).Slice(1), new Memory<int>([1]), new ArraySegment<int>([1, 2, 3], 1, 1))
            "text".AsMemory(1)
            """
        );

    [TestMethod]
    public void Collections() =>
        AssertExact(
            """
            (new List<int> { 3, 1 }, new LinkedList<int>([1, 2]), new Queue<int>([1, 2]), new Stack<int>([1, 2]))
            (
                new HashSet<string>(["b", "A"], StringComparer.OrdinalIgnoreCase),
                new SortedSet<string>(["b", "A"], StringComparer.InvariantCultureIgnoreCase)
            )
            new Dictionary<string, List<int?>>(StringComparer.OrdinalIgnoreCase) { ["z"] = [null, 1], ["a"] = [] }
            new Dictionary<string, int>(StringComparer.Ordinal) { ["z"] = 1 }
            new Dictionary<object, object?> { [1] = null, ["a"] = 2 }
            (
                new SortedDictionary<int, string> { [2] = "b", [1] = "a" },
                new SortedList<int, int> { [1] = 2 },
                new OrderedDictionary<int, int> { [2] = 1, [1] = 2 }
            )
            (
                ImmutableArray.Create(1),
                ImmutableList.Create("a"),
                ImmutableQueue.Create(1, 2),
                ImmutableStack.Create(1, 2),
                ImmutableSortedSet.Create(2, 1)
            )
            (
                ImmutableHashSet.Create(StringComparer.OrdinalIgnoreCase, "a", "B"),
                ImmutableDictionary<string, int>.Empty.Add("a", 1).Add("b", 2)
            )
            ImmutableSortedDictionary.Create<string, int>(StringComparer.OrdinalIgnoreCase).Add("a", 1)
            (
                new[] { "a", "b" }.ToFrozenSet(StringComparer.OrdinalIgnoreCase),
                new[] { 1, 2 }.ToFrozenDictionary(n => n, n => $"{n}"),
                FrozenSet<int>.Empty
            )
            (
                new ConcurrentDictionary<string, int> { ["a"] = 1 },
                new ConcurrentQueue<int>([1, 2]),
                new ConcurrentStack<int>([1, 2]),
                new ConcurrentBag<int>([1])
            )
            (
                new List<int> { 1 }.AsReadOnly(),
                new Collection<int> { 1 },
                new ObservableCollection<int> { 1 },
                new Dictionary<int, int> { [1] = 2 }.AsReadOnly()
            )
            (
                new ArrayList { 1, "a" },
                new BitArray([true, false]),
                new Hashtable { [1] = "a" },
                new NameValueCollection { { "a", "1" }, { "a", "2" }, { null, null } }
            )
            new[] { "aa", "ab", "b" }.ToLookup(word => word[0])
            new[] { "aa", "ab", "b" }.GroupBy(word => word[0]).ToList()
            (IReadOnlyDictionary<string, int>)
                new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase) { ["a"] = 1 }
            """
        );

    [TestMethod]
    public void Documents() =>
        AssertExact(
            """"
            JsonNode.Parse("""{ "a": [1.0, 1e400, null, "\u00e9"], "b": {} }""")
            new JsonObject { ["n"] = 1, ["list"] = new JsonArray(true, "s") }
            new JsonArray(JsonValue.Create(new { Name = "x" }), JsonValue.Create(DayOfWeek.Monday))
            JsonDocument.Parse("[1, 2.50]").RootElement
            XElement.Parse("<a xmlns='urn:x' b='1'><!--c--><d/><e></e><![CDATA[f]]>&#13;</a>")
            XDocument.Parse("<?xml version='1.0'?><?pi data?><root/>")
            """"
        );

    [TestMethod]
    public void Tasks() =>
        AssertExact(
            """
            Task.FromResult(new[] { 1 })
            Task.Run(() => "later")
            Task.Delay(1)
            new ValueTask<int>(3)
            """
        );

    [TestMethod]
    public void SequencesDeclaredAsInterfaces() =>
        Snippet.AssertSameMeaning(
            """
            Show(M.Lazy().ToList());
            Show((M.Keys().ToList(), M.Keys().Contains("A")));
            Show(ThisBuild.Eval(() =>
                new SortedDictionary<string, int>(StringComparer.OrdinalIgnoreCase) { ["a"] = 1 }.Keys).Contains("A"));
            Show(M.Literal().ToList());
            Show(M.Sorted().ToList());
            Show(M.Span().ToArray());
            Show(M.Untyped().Cast<object>().ToList());
            await foreach (var item in M.Later()) Show(item);

            static class M
            {
                [Comptime] public static IEnumerable<int> Lazy() { yield return 1; yield return 2; }
                [Comptime] public static ICollection<string> Keys() =>
                    new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase) { ["a"] = 1 }.Keys;
                [Comptime] public static IReadOnlyList<int> Literal() => [1, 2];
                [Comptime] public static IEnumerable<int> Sorted() => new[] { 2, 1 }.Order();
                [Comptime] public static ReadOnlySpan<char> Span() => "text";
                [Comptime] public static System.Collections.IEnumerable Untyped() { yield return 1; yield return "a"; }
                [Comptime] public static async IAsyncEnumerable<int> Later() { await Task.Yield(); yield return 7; }
            }
            """
        );

    [TestMethod]
    public void CollectionsWhoseLastElementIsNull() =>
        AssertExact(
            """
            new Dictionary<string, int?> { ["min"] = 1, ["max"] = null }
            (object)new SortedDictionary<int, Uri?> { [1] = null }
            new System.Collections.Hashtable { [1] = null }
            (IReadOnlyDictionary<int, object?>)new Dictionary<int, object?> { [1] = null }
            """
        );

    [TestMethod]
    public void WhatOnlyTheRuntimeCanMakeIsRefused() =>
        Snippet.AssertReports(
            """
            ThisBuild.Eval(() => (int[])(object)new[] { DayOfWeek.Monday }); // CT0005
            ThisBuild.Eval(() => (IReadOnlyList<sbyte>)(object)new byte[1]); // CT0005
            ThisBuild.Eval(() => new System.Text.StringBuilder(2, 5)); // CT0005
            """
        );

    [TestMethod]
    public void HttpMessages() =>
        Snippet.AssertSameMeaning(
            """
            using System.Net.Http;

            var response = ThisBuild.Eval(() => new HttpResponseMessage(System.Net.HttpStatusCode.NotFound)
            {
                Content = new StringContent("é", System.Text.Encoding.Latin1, "text/html"),
                Headers = { { "X-One", ["a", "b"] } },
                RequestMessage = new(HttpMethod.Post, "/form")
                {
                    Content = new FormUrlEncodedContent([new("a b", "c&d")]),
                },
            });
            Show((response.ToString(), await response.Content.ReadAsByteArrayAsync()));
            Show((response.RequestMessage!.ToString(), await response.RequestMessage.Content!.ReadAsStringAsync()));
            """
        );

    /// <summary>Each value is written once as a readable literal, and once, in a long list, as data.</summary>
    static void AssertExact(string values)
    {
        var program = new StringBuilder(Usings).AppendLine();
        foreach (var value in StartOfValue().Split(values.ReplaceLineEndings("\n")))
        {
            var longList = $"Enumerable.Range(0, 300).Select(_ => {value}).ToList()";
            program.AppendLine(CultureInfo.InvariantCulture, $"Show(ThisBuild.Eval(() => {value}));");
            program.AppendLine(CultureInfo.InvariantCulture, $"Show(ThisBuild.Eval(() => {longList})[299]);");
        }

        Snippet.AssertSameMeaning(program.ToString());
    }

    /// <summary>Each line starts a value, unless it is indented, or starts with a brace or a <c>)</c>.</summary>
    [GeneratedRegex(@"\n(?![ {})])")]
    private static partial Regex StartOfValue();
}
