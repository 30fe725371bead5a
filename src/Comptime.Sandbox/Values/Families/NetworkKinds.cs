using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Unicode;

namespace Comptime.Sandbox.Values.Families;

static class NetworkKinds
{
    public static Recipe Describe(IPAddress address) =>
        Recipe.Call(typeof(IPAddress), nameof(IPAddress.Parse), [], address.ToString()).Mutable();

    public static Recipe Describe(IPEndPoint point) =>
        Recipe.New<IPEndPoint>(Recipe.As(point.Address), point.Port).Mutable();

    public static Recipe Describe(HttpMethod method) => Recipe.New<HttpMethod>(method.Method);

    public static Recipe Describe(ByteArrayContent content) =>
        WithHeaders(Recipe.New<ByteArrayContent>(Recipe.Items(BytesOf(content))), content);

    public static Recipe Describe(ReadOnlyMemoryContent content) =>
        WithHeaders(Recipe.New<ReadOnlyMemoryContent>(new ReadOnlyMemory<byte>(BytesOf(content))), content);

    // Latin-1 has one character for each byte, so it carries text of any encoding unchanged.
    public static Recipe Describe(StringContent content) =>
        WithHeaders(
            BytesOf(content) is var bytes && Utf8.IsValid(bytes)
                ? Recipe.New<StringContent>(Encoding.UTF8.GetString(bytes))
                : Recipe.New<StringContent>(
                    Encoding.Latin1.GetString(bytes),
                    Recipe.Call(typeof(Encoding), nameof(Encoding.GetEncoding), [], Encoding.Latin1.CodePage)
                ),
            content
        );

    public static Recipe Describe(FormUrlEncodedContent content) =>
        WithHeaders(
            Recipe.New<FormUrlEncodedContent>(
                Recipe.Items(
                    from field in Encoding
                        .Latin1.GetString(BytesOf(content))
                        .Split('&', StringSplitOptions.RemoveEmptyEntries)
                    let parts = field.Split('=')
                    select KeyValuePair.Create(WebUtility.UrlDecode(parts[0]), WebUtility.UrlDecode(parts[1]))
                )
            ),
            content
        );

    public static Recipe Describe(MultipartFormDataContent content) =>
        WithHeaders(Recipe.New<MultipartFormDataContent>(BoundaryOf(content)).Adding(content), content);

    public static Recipe Describe(MultipartContent content) =>
        WithHeaders(Recipe.New<MultipartContent>("mixed", BoundaryOf(content)).Adding(content), content);

    public static Recipe Describe(HttpRequestMessage request) =>
        request.Options.Any()
            ? throw new UnwritableValueException("the options of a request cannot be written")
            : WithHeaders(
                    Recipe.New<HttpRequestMessage>(request.Method, Recipe.As(request.RequestUri)),
                    nameof(request.Headers),
                    request.Headers
                )
                .Setting(nameof(request.Version), request.Version)
                .Setting(nameof(request.Content), request.Content)
                .SettingIf(request.VersionPolicy != default, nameof(request.VersionPolicy), request.VersionPolicy);

    public static Recipe Describe(HttpResponseMessage response) =>
        WithHeaders(
                WithHeaders(
                    Recipe.New<HttpResponseMessage>(response.StatusCode),
                    nameof(response.Headers),
                    response.Headers
                ),
                nameof(response.TrailingHeaders),
                response.TrailingHeaders
            )
            .Setting(nameof(response.Version), response.Version)
            .Setting(nameof(response.ReasonPhrase), response.ReasonPhrase)
            .Setting(nameof(response.RequestMessage), response.RequestMessage)
            .SettingIf(response.Content.GetType().Name != "EmptyContent", nameof(response.Content), response.Content);

    static Recipe SettingIf(this Recipe recipe, bool condition, string property, object? value) =>
        condition ? recipe.Setting(property, value) : recipe;

    static Recipe WithHeaders(Recipe recipe, HttpContent content) =>
        WithHeaders(
            recipe.Then(nameof(content.Headers), nameof(HttpHeaders.Clear)),
            nameof(content.Headers),
            content.Headers
        );

    static Recipe WithHeaders(Recipe recipe, string property, HttpHeaders headers) =>
        headers
            .NonValidated.SelectMany(header => header.Value, (header, value) => (header.Key, Value: value))
            .Aggregate(recipe, (filled, header) =>
                filled.Then(property, nameof(headers.TryAddWithoutValidation), header.Key, header.Value)
            );

    static string? BoundaryOf(MultipartContent content) =>
        content
            .Headers.ContentType?.Parameters.FirstOrDefault(parameter => parameter.Name == "boundary")
            ?.Value?.Trim('"');

    static byte[] BytesOf(HttpContent content)
    {
        using var bytes = new MemoryStream();
        content.CopyToAsync(bytes).GetAwaiter().GetResult();
        return bytes.ToArray();
    }
}
