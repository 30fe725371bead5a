using System.Net;
using Comptime;
using Markdig;
using YamlDotNet.Serialization;
using YamlDotNet.Serialization.NamingConventions;

static class Site
{
    /// <summary>The HTML of each file in <c>pages</c>, by a name such as <c>index.html</c>.</summary>
    [Comptime]
    public static IReadOnlyDictionary<string, string> Render()
    {
        var settings = ReadSettings();
        var pipeline = new MarkdownPipelineBuilder().UsePipeTables().Build();
        var menu = string.Join(" | ", settings.Menu.Select(RenderLink));

        var pages = new Dictionary<string, string>();
        foreach (var (path, markdown) in Embed.TextFiles("pages/*.md"))
        {
            pages[Path.GetFileNameWithoutExtension(path) + ".html"] = $"""
                <!DOCTYPE html>
                <meta charset="utf-8">
                <title>{WebUtility.HtmlEncode(settings.Title)}</title>
                <nav>{menu}</nav>
                {Markdown.ToHtml(markdown, pipeline)}
                """;
        }

        // A dead link in the menu fails the build.
        foreach (var link in settings.Menu)
        {
            ThisBuild.Assert(pages.ContainsKey(link.Page), $"site.yaml links to {link.Page}, which is no page.");
        }

        return pages;
    }

    // Private members that only a macro uses are removed with it, so nothing in the program names the packages.
    static Settings ReadSettings()
    {
        var yaml = new DeserializerBuilder().WithNamingConvention(CamelCaseNamingConvention.Instance).Build();
        return yaml.Deserialize<Settings>(Embed.Text("site.yaml"));
    }

    static string RenderLink(Link link) =>
        $"""<a href="{Uri.EscapeDataString(link.Page)}">{WebUtility.HtmlEncode(link.Text)}</a>""";
}

sealed class Settings
{
    public string Title { get; set; } = "";

    public List<Link> Menu { get; set; } = [];
}

sealed class Link
{
    public string Text { get; set; } = "";

    public string Page { get; set; } = "";
}
