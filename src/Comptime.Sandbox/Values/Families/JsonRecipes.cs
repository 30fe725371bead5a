using System.Text.Json;
using System.Text.Json.Nodes;

namespace Comptime.Sandbox.Values.Families;

/// <summary>JSON nodes, documents and elements, which are written as their text and parsed again.</summary>
static class JsonRecipes
{
    // The raw text of an element keeps the comments and trailing commas that its document allowed.
    static readonly JsonDocumentOptions LenientOptions = new()
    {
        MaxDepth = EncodedValue.MaxDepth,
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
    };

    public static Recipe Describe(JsonNode node)
    {
        var writeOptions = new JsonSerializerOptions(JsonSerializerOptions.Default)
        {
            MaxDepth = EncodedValue.MaxDepth,
        };
        var json = node.ToJsonString(writeOptions);
        var nodeOptions = Recipe.WithStaticType(node.Options);
        return Recipe.Call(typeof(JsonNode), nameof(JsonNode.Parse), json, nodeOptions, LenientOptions).Mutable();
    }

    // A document can be disposed, so each call needs its own.
    public static Recipe Describe(JsonDocument document) => ParseDocument(document.RootElement).Mutable();

    public static Recipe Describe(JsonElement element)
    {
        if (element.ValueKind == JsonValueKind.Undefined)
        {
            return Recipe.Default<JsonElement>();
        }

        var cloneRoot = ConstructionStep.Expression(
            "{0}.RootElement.Clone()",
            (JsonDocument document) => document.RootElement.Clone(),
            namedTypes: []
        );
        return cloneRoot.With(ParseDocument(element));
    }

    public static Recipe Describe(JsonDocumentOptions options)
    {
        var newOptions = ConstructionStep.Expression(
            "new {3} {{ MaxDepth = {0}, CommentHandling = {1}, AllowTrailingCommas = {2} }}",
            CreateOptions,
            namedTypes: [typeof(JsonDocumentOptions)]
        );
        return newOptions.With(options.MaxDepth, options.CommentHandling, options.AllowTrailingCommas);
    }

    static JsonDocumentOptions CreateOptions(int maxDepth, JsonCommentHandling comments, bool allowTrailingCommas) =>
        new()
        {
            MaxDepth = maxDepth,
            CommentHandling = comments,
            AllowTrailingCommas = allowTrailingCommas,
        };

    static Recipe ParseDocument(JsonElement root) =>
        Recipe.Call(typeof(JsonDocument), nameof(JsonDocument.Parse), root.GetRawText(), LenientOptions);
}
