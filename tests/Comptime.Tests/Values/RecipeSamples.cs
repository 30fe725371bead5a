namespace Comptime.Tests.Values;

/// <summary>A value for each recipe and each of its ways to write one, in the oldest API that can make it.</summary>
static class RecipeSamples
{
    /// <summary>Only namespaces that every framework has.</summary>
    public const string Usings = """
        using System.Collections;
        using System.Collections.Concurrent;
        using System.Collections.ObjectModel;
        using System.Collections.Specialized;
        using System.Globalization;
        using System.Net.Http;
        using System.Text;
        using System.Text.RegularExpressions;
        using System.Xml.Linq;
        """;

    const string Values = """
        new System.Numerics.BigInteger(1)
        System.Numerics.BigInteger.Pow(7, 99)
        new System.Numerics.Complex(1, 2)
        new List<int> { 1 }
        new LinkedList<int>(new[] { 1 })
        new Queue<int>(new[] { 1 })
        new Stack<int>(new[] { 1 })
        new HashSet<string>(StringComparer.Ordinal) { "a" }
        new SortedSet<string>(StringComparer.Ordinal) { "a" }
        new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase) { ["a"] = 1 }
        new OrderedDictionary<int, int> { [1] = 1 }
        new SortedDictionary<string, int>(StringComparer.Ordinal) { ["a"] = 1 }
        new SortedList<string, int>(StringComparer.Ordinal) { ["a"] = 1 }
        new Dictionary<int, int> { [1] = 1 }.Keys
        new SortedDictionary<int, int> { [1] = 1 }.Keys
        new PriorityQueue<int, int>()
        new KeyValuePair<int, string>(1, "a")
        (1, Tuple.Create(1, "a"), new { A = 1 }, new int[1, 1], 1.10m, -0.0, double.NaN)
        BitConverter.ToSingle(new byte[] { 1, 2, 192, 127 }, 0)
        BitConverter.Int64BitsToDouble(0x7ff8000000000123)
        EqualityComparer<int>.Default
        Comparer<int>.Default
        ReferenceEqualityComparer.Instance
        StringComparer.InvariantCultureIgnoreCase
        CultureInfo.InvariantCulture.CompareInfo.GetStringComparer(CompareOptions.IgnoreSymbols)
        new ConcurrentQueue<int>(new[] { 1 })
        new ConcurrentStack<int>(new[] { 1 })
        new ConcurrentBag<int> { 1 }
        new ConcurrentDictionary<string, int>(StringComparer.Ordinal) { ["a"] = 1 }
        System.Drawing.Color.Red
        System.Drawing.Color.FromArgb(1, 2, 3)
        new HttpMethod("PATCH")
        new ByteArrayContent(new byte[1])
        new ReadOnlyMemoryContent(new byte[1])
        new StringContent("a")
        new StringContent("é", Encoding.Unicode)
        new FormUrlEncodedContent(new Dictionary<string, string> { ["a"] = "b" })
        new MultipartFormDataContent("edge") { new StringContent("a") }
        new MultipartContent("related", "edge") { new StringContent("a") }
        new HttpRequestMessage(new HttpMethod("GET"), "/a") { Headers = { { "X-A", "b" } } }
        new HttpResponseMessage { Content = new StringContent("a") }
        Guid.Empty
        new Version(1, 2)
        typeof(List<>)
        DBNull.Value
        new Uri("/a", UriKind.Relative)
        System.Collections.Immutable.ImmutableArray.Create(1)
        System.Collections.Immutable.ImmutableList.Create(1)
        System.Collections.Immutable.ImmutableQueue.Create(1)
        System.Collections.Immutable.ImmutableStack.Create(1)
        System.Collections.Immutable.ImmutableHashSet.Create(1)
        System.Collections.Immutable.ImmutableSortedSet.Create(1)
        System.Collections.Immutable.ImmutableDictionary.Create<int, int>()
        System.Collections.Immutable.ImmutableSortedDictionary.Create<int, int>()
        System.Collections.Frozen.FrozenSet<int>.Empty
        System.Collections.Frozen.FrozenDictionary<int, int>.Empty
        System.Buffers.SearchValues.Create("ab")
        System.Text.Json.Nodes.JsonNode.Parse("[1]")
        System.Text.Json.JsonDocument.Parse("[1]")
        System.Text.Json.JsonDocument.Parse("[1]").RootElement
        new System.Text.Json.JsonDocumentOptions()
        (Lookup<int, int>)new[] { 1 }.ToLookup(key => key)
        new[] { 1 }.GroupBy(key => key).First()
        new Memory<int>(new[] { 1 })
        new ReadOnlyMemory<int>(new[] { 1 })
        new ArraySegment<int>(new[] { 1, 2 }, 1, 1)
        System.Net.IPAddress.Parse("10.0.0.1")
        new System.Net.IPEndPoint(1, 80)
        new ArrayList { 1 }
        new BitArray(3)
        new StringCollection { "a" }
        new Hashtable { [1] = 2 }
        new NameValueCollection { { "a", "b" } }
        System.Web.HttpUtility.ParseQueryString("a=b")
        new IntPtr(1)
        new UIntPtr(1)
        (nint)1
        Int128.One
        UInt128.One
        Half.One
        new Index(1)
        new Collection<int> { 1 }
        new ObservableCollection<int> { 1 }
        new ReadOnlyCollection<int>(new[] { 1 })
        new ReadOnlySet<int>(new HashSet<int>())
        new ReadOnlyDictionary<int, int>(new Dictionary<int, int> { [1] = 1 })
        Task.FromResult(1)
        Task.CompletedTask
        new ValueTask<int>(1)
        new ValueTask()
        new StringBuilder("a")
        new Rune('a')
        new System.Threading.Lock()
        new System.Globalization.IdnMapping { AllowUnassigned = true }
        new Regex("a")
        new Regex("a", RegexOptions.None, TimeSpan.FromSeconds(1))
        CultureInfo.GetCultureInfo("")
        new CultureInfo("")
        new DateTime(1)
        DateTimeOffset.MinValue
        TimeSpan.Zero
        DateOnly.MinValue
        TimeOnly.MinValue
        XName.Get("a")
        XNamespace.Get("urn:a")
        XDocument.Parse("<?xml version='1.0'?><a/>")
        XElement.Parse("<a b='c'></a>")
        new XAttribute("a", "b")
        new XText("a")
        new XCData("a")
        new XComment("a")
        new XProcessingInstruction("a", "b")
        new XDeclaration("1.0", "utf-8", "yes")
        new XDocumentType("a", "b", "c", "")
        """;

    public static string[] All { get; } = Values.ReplaceLineEndings("\n").Split('\n');
}
