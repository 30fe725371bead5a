namespace Comptime.Tests.Values;

/// <summary>The framework's arrays, tuples, collections and sequences come back exactly.</summary>
[TestClass]
public sealed class FrameworkCollections
{
    [TestMethod]
    public void ArraysAndTuples() =>
        ExactValues.AssertRebuilt(
            """
            new[,] { { 1, 2, 3 }, { 4, 5, 6 } }
            new string?[,,] { { { "a", null } }, { { "c", "d" } } }
            new int[0, 3]
            new int[3, 0]
            new string[5000, 0]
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
        ExactValues.AssertRebuilt(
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
    public void CollectionsWhoseLastElementIsNull() =>
        ExactValues.AssertRebuilt(
            """
            new Dictionary<string, int?> { ["min"] = 1, ["max"] = null }
            (object)new SortedDictionary<int, Uri?> { [1] = null }
            new System.Collections.Hashtable { [1] = null }
            (IReadOnlyDictionary<int, object?>)new Dictionary<int, object?> { [1] = null }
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
}
