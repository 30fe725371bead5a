using System.Text.Json;
using System.Text.Json.Nodes;

namespace Comptime.Sandbox.Values.Families;

static class JsonKinds
{
    // The raw text of an element keeps the comments and trailing commas that its document allowed.
    static readonly JsonDocumentOptions Lenient = new()
    {
        MaxDepth = EncodedValue.MaxDepth,
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
    };

    public static Recipe Describe(JsonNode node) =>
        Recipe
            .Call(
                typeof(JsonNode),
                nameof(JsonNode.Parse),
                [],
                node.ToJsonString(new(JsonSerializerOptions.Default) { MaxDepth = EncodedValue.MaxDepth }),
                Recipe.As(node.Options),
                Lenient
            )
            .Mutable();

    // A document can be disposed, so each call needs its own.
    public static Recipe Describe(JsonDocument document) => Parsed(document.RootElement).Mutable();

    public static Recipe Describe(JsonElement element) =>
        element.ValueKind == JsonValueKind.Undefined
            ? Recipe.Default<JsonElement>()
            : ConstructionStep
                .Code("{0}.RootElement.Clone()", (JsonDocument document) => document.RootElement.Clone(), [])
                .With(Parsed(element));

    public static Recipe Describe(JsonDocumentOptions options) =>
        ConstructionStep
            .Code(
                "new {3} {{ MaxDepth = {0}, CommentHandling = {1}, AllowTrailingCommas = {2} }}",
                (int depth, JsonCommentHandling comments, bool commas) =>
                    new JsonDocumentOptions
                    {
                        MaxDepth = depth,
                        CommentHandling = comments,
                        AllowTrailingCommas = commas,
                    },
                [typeof(JsonDocumentOptions)]
            )
            .With(options.MaxDepth, options.CommentHandling, options.AllowTrailingCommas);

    static Recipe Parsed(JsonElement element) =>
        Recipe.Call(typeof(JsonDocument), nameof(JsonDocument.Parse), [], element.GetRawText(), Lenient);
}
