using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace Comptime.Tasks;

/// <summary>Reads and makes MSBuild's items.</summary>
static class TaskItems
{
    public static bool IsTrue(this ITaskItem item, string metadata) =>
        item.GetMetadata(metadata).Equals("true", StringComparison.OrdinalIgnoreCase);

    /// <summary>The targets pass a property as an item of that name, which holds the property's value.</summary>
    public static string Value(this ITaskItem property) => property.GetMetadata("Value");

    /// <summary>MSBuild gives empty text for metadata that an item does not have.</summary>
    public static string MetadataOr(this ITaskItem item, string metadata, string fallback)
    {
        var value = item.GetMetadata(metadata);
        return value.Length > 0 ? value : fallback;
    }

    public static ITaskItem ForFile(string path) => new TaskItem(Escape(path));

    public static ITaskItem ForProperty(string name, string value) => new TaskItem(name).With("Value", value);

    /// <summary>Sets metadata to plain text, and returns the same item.</summary>
    public static ITaskItem With(this ITaskItem item, string metadata, string value)
    {
        item.SetMetadata(metadata, Escape(value));
        return item;
    }

    /// <param name="resource">The resource's name and its path.</param>
    public static ITaskItem ForResource(NamedValue resource) =>
        ForFile(resource.Value).With("LogicalName", resource.Name).With("WithCulture", "false");

    // An item is made from escaped text: a folder named 'a;b' would become two items, and 'a%20b' would become 'a b'.
    static string Escape(string text) =>
        text.Replace("%", "%25")
            .Replace(";", "%3B")
            .Replace("*", "%2A")
            .Replace("?", "%3F")
            .Replace("@", "%40")
            .Replace("$", "%24");
}
