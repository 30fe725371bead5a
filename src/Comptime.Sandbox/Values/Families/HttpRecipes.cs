using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Unicode;

namespace Comptime.Sandbox.Values.Families;

/// <summary>HTTP requests, responses and their content.</summary>
static class HttpRecipes
{
    public static Recipe Describe(HttpMethod method) => Recipe.New<HttpMethod>(method.Method);

    public static Recipe Describe(ByteArrayContent content) =>
        Recipe.New<ByteArrayContent>(Recipe.ArrayOf(BytesOf(content))).ThenCopyHeadersOf(content);

    public static Recipe Describe(ReadOnlyMemoryContent content) =>
        Recipe.New<ReadOnlyMemoryContent>(new ReadOnlyMemory<byte>(BytesOf(content))).ThenCopyHeadersOf(content);

    public static Recipe Describe(StringContent content)
    {
        var bytes = BytesOf(content);
        if (Utf8.IsValid(bytes))
        {
            return Recipe.New<StringContent>(Encoding.UTF8.GetString(bytes)).ThenCopyHeadersOf(content);
        }

        // Latin-1 has one character for each byte, so it carries text of any encoding unchanged.
        var latin1 = Recipe.Call(typeof(Encoding), nameof(Encoding.GetEncoding), Encoding.Latin1.CodePage);
        return Recipe.New<StringContent>(Encoding.Latin1.GetString(bytes), latin1).ThenCopyHeadersOf(content);
    }

    public static Recipe Describe(FormUrlEncodedContent content)
    {
        var form = Encoding.Latin1.GetString(BytesOf(content));
        var fields = form.Split('&', StringSplitOptions.RemoveEmptyEntries).Select(DecodeFormField);
        return Recipe.New<FormUrlEncodedContent>(Recipe.ArrayOf(fields)).ThenCopyHeadersOf(content);
    }

    public static Recipe Describe(MultipartFormDataContent content) =>
        Recipe.New<MultipartFormDataContent>(BoundaryOf(content)).ThenAdd(content).ThenCopyHeadersOf(content);

    // The subtype shows only in a header, so copying the headers replaces "mixed" with the real one.
    public static Recipe Describe(MultipartContent content) =>
        Recipe.New<MultipartContent>("mixed", BoundaryOf(content)).ThenAdd(content).ThenCopyHeadersOf(content);

    public static Recipe Describe(HttpRequestMessage request)
    {
        if (request.Options.Any())
        {
            throw new UnwritableValueException("the options of a request cannot be written");
        }

        var recipe = Recipe
            .New<HttpRequestMessage>(request.Method, Recipe.WithStaticType(request.RequestUri))
            .ThenAddHeaders(nameof(request.Headers), request.Headers)
            .ThenSet(nameof(request.Version), request.Version)
            .ThenSet(nameof(request.Content), request.Content);

        // Older frameworks do not have this property, so it is named only where it matters.
        if (request.VersionPolicy != default)
        {
            recipe = recipe.ThenSet(nameof(request.VersionPolicy), request.VersionPolicy);
        }

        return recipe;
    }

    public static Recipe Describe(HttpResponseMessage response)
    {
        var recipe = Recipe
            .New<HttpResponseMessage>(response.StatusCode)
            .ThenAddHeaders(nameof(response.Headers), response.Headers)
            .ThenAddHeaders(nameof(response.TrailingHeaders), response.TrailingHeaders)
            .ThenSet(nameof(response.Version), response.Version)
            .ThenSet(nameof(response.ReasonPhrase), response.ReasonPhrase)
            .ThenSet(nameof(response.RequestMessage), response.RequestMessage);

        // A response that was given no content makes its own, of a hidden type.
        var hasContent = response.Content.GetType().Name != "EmptyContent";
        if (hasContent)
        {
            recipe = recipe.ThenSet(nameof(response.Content), response.Content);
        }

        return recipe;
    }

    // The constructor adds headers of its own, such as Content-Type, which the original may have changed.
    static Recipe ThenCopyHeadersOf(this Recipe recipe, HttpContent content) =>
        recipe
            .ThenCallOn(nameof(content.Headers), nameof(HttpHeaders.Clear))
            .ThenAddHeaders(nameof(content.Headers), content.Headers);

    static Recipe ThenAddHeaders(this Recipe recipe, string propertyName, HttpHeaders headers)
    {
        foreach (var (name, values) in headers.NonValidated)
        {
            foreach (var value in values)
            {
                recipe = recipe.ThenCallOn(propertyName, nameof(headers.TryAddWithoutValidation), name, value);
            }
        }

        return recipe;
    }

    static KeyValuePair<string, string> DecodeFormField(string field)
    {
        var nameAndValue = field.Split('=');
        return KeyValuePair.Create(WebUtility.UrlDecode(nameAndValue[0]), WebUtility.UrlDecode(nameAndValue[1]));
    }

    static string? BoundaryOf(MultipartContent content)
    {
        var parameters = content.Headers.ContentType?.Parameters;
        var boundary = parameters?.FirstOrDefault(parameter => parameter.Name == "boundary");
        return boundary?.Value?.Trim('"');
    }

    static byte[] BytesOf(HttpContent content)
    {
        using var bytes = new MemoryStream();
        content.CopyToAsync(bytes).GetAwaiter().GetResult();
        return bytes.ToArray();
    }
}
