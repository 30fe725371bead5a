namespace Comptime.Tests.Inputs;

[TestClass]
public sealed class JsonValues
{
    [TestMethod]
    public void TimesIgnoreTheZoneOfTheBuild()
    {
        using var snippet = new Snippet(
            """
            Show(string.Join(' ', Embed.Json<DateTime?[]>("a.json", "all").Select(time => $"{time:O}")));
            Show(string.Join(' ', Embed.Json<DateTimeOffset[]>("a.json", "all").Select(time => $"{time:HH:mmzzz}")));
            Show($"{Embed.Json<Dictionary<DateTime, int>>("a.json", "keys").Keys.Single():O}");
            """
        )
        {
            ["a.json"] = """
                { "all": ["2024-03-04T10:30:00+02:00", "2024-03-04 10:30Z", "2024-03-04 10:30:00.5", "0001-01-01"],
                  "keys": { "2024-03-04 10:30:00-01:00": 1 } }
                """,
        };
        snippet.Variables["TZ"] = "Asia/Tokyo";
        snippet.AssertShown(
            "2024-03-04T08:30:00.0000000Z 2024-03-04T10:30:00.0000000Z 2024-03-04T10:30:00.5000000 "
                + "0001-01-01T00:00:00.0000000",
            "10:30+02:00 10:30+00:00 10:30+00:00 00:00+00:00",
            "2024-03-04T11:30:00.0000000Z"
        );
    }

    [TestMethod]
    public void OwnConvertersAndAttributes()
    {
        using var snippet = new Snippet(
            """
            using System.Text.Json;
            using System.Text.Json.Serialization;

            Show(Embed.Json<Order>("a.json"));
            Show(Embed.Json<Sku>("a.json", "sku").Text);
            Show(string.Join(' ', Embed.Json<Added>("a.json").Tags) + Embed.Json<Added>("a.json").Sku);
            Show(string.Join(' ', Embed.Json<AllAdded>("a.json").Tags));
            Show(Embed.Json<Shape>("a.json", "shape"));

            record Order(Size? Size, Sku Sku, State State, [property: JsonConverter(typeof(Unix))] DateTime At);
            enum State { None, [JsonStringEnumMemberName("on-hold")] OnHold }
            [JsonConverter(typeof(Sizes))] enum Size { Small, Large }
            [JsonConverter(typeof(Skus))] readonly record struct Sku(string Text);
            [JsonDerivedType(typeof(Circle), "circle")] abstract record Shape;
            record Circle(int Radius) : Shape;

            class Added
            {
                [JsonObjectCreationHandling(JsonObjectCreationHandling.Populate)]
                public List<string> Tags { get; } = ["a"];
                [JsonIgnore(Condition = JsonIgnoreCondition.WhenReading)] public string Sku { get; set; } = "!";
            }

            [JsonObjectCreationHandling(JsonObjectCreationHandling.Populate)]
            class AllAdded { public List<string> Tags { get; } = ["a"]; }

            abstract class Reader<T> : JsonConverter<T>
            {
                public override void Write(Utf8JsonWriter w, T value, JsonSerializerOptions o) => w.WriteNullValue();
            }

            class Sizes : Reader<Size>
            {
                public override Size Read(ref Utf8JsonReader r, Type t, JsonSerializerOptions o) =>
                    r.GetString() == "XL" ? Size.Large : Size.Small;
            }

            class Skus : Reader<Sku>
            {
                public override Sku Read(ref Utf8JsonReader r, Type t, JsonSerializerOptions o) => new(r.GetString()!);
            }

            class Unix : Reader<DateTime>
            {
                public override DateTime Read(ref Utf8JsonReader r, Type t, JsonSerializerOptions o) =>
                    DateTime.UnixEpoch.AddSeconds(r.GetInt32());
            }
            """
        )
        {
            ["a.json"] = """
                { "size": "XL", "sku": "k", "state": "on-hold", "at": 60, "tags": ["b"],
                  "shape": { "$type": "circle", "radius": 2 } }
                """,
        };
        var at = DateTime.UnixEpoch.AddSeconds(60);
        snippet.AssertShown(
            $"Order {{ Size = Large, Sku = Sku {{ Text = k }}, State = OnHold, At = {at} }}",
            "k",
            "a b!",
            "a b",
            "Circle { Radius = 2 }"
        );
    }

    [TestMethod]
    public void WrongValueNamesTheTypeOfItsMember()
    {
        using var snippet = new Snippet(
            """
            Embed.Json<Server>("a.json"); // CT0008
            Embed.Json<Dictionary<string, Flag[]>>("a.json", "flags"); // CT0008
            Embed.Json<Sizes>("a.json"); // CT0008
            Embed.Json<DateTime>("a.json", "port"); // CT0008

            record Server(int? Port);
            record Flag(bool On);
            record Sizes(long[] All);
            """
        )
        {
            ["a.json"] = """{ "port": "80", "flags": { "a.b": [{ "on": 1 }] }, "all": [1, "x"] }""",
        };
        snippet.AssertReported(
            "at 'port': The JSON value could not be converted to Int32.",
            "converted to Boolean.",
            "Int64.",
            "'80' is not a time"
        );
    }
}
