namespace Comptime.Tests.Values;

/// <summary>The framework's numbers, texts, times, documents, tasks and messages come back exactly.</summary>
[TestClass]
public sealed class FrameworkValues
{
    [TestMethod]
    public void Numbers() =>
        ExactValues.AssertRebuilt(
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
        ExactValues.AssertRebuilt(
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
        ExactValues.AssertRebuilt(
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
    public void Documents() =>
        ExactValues.AssertRebuilt(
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
        ExactValues.AssertRebuilt(
            """
            Task.FromResult(new[] { 1 })
            Task.Run(() => "later")
            Task.Delay(1)
            new ValueTask<int>(3)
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
}
