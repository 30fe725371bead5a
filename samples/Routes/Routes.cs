using System.Globalization;
using Comptime;

static class Routes
{
    /// <summary>The URL of a route in <c>routes.json</c>, with one value for each placeholder.</summary>
    [ComptimeExpand(nameof(Expand))]
    public static string Url(string name, params object[] values) => throw new NotSupportedException();

    public static string Escape(object value) =>
        Uri.EscapeDataString(Convert.ToString(value, CultureInfo.InvariantCulture) ?? "");

    static string Expand(MacroCall call)
    {
        var routes = Embed.Json<Dictionary<string, string>>("routes.json");
        var name = call.Arguments[0].Value as string;
        ThisBuild.Assert(
            name is not null && routes.ContainsKey(name),
            $"{call.Arguments[0].Text} is no route. Use one of: {string.Join(", ", routes.Keys)}."
        );

        // Text and placeholders take turns.
        var parts = routes[name].Split('{', '}');
        ThisBuild.Assert(
            call.Arguments.Count - 1 == parts.Length / 2,
            $"The route {routes[name]} takes {parts.Length / 2} values."
        );
        return string.Join(
            " + ",
            parts.Select(
                (part, index) =>
                    index % 2 == 0
                        ? call.Literal(part)
                        : $"global::Routes.Escape({call.Arguments[(index / 2) + 1].Code})"
            )
        );
    }
}
