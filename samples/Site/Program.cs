// The pages were rendered in the build. Name one to print it, as in: dotnet run -- hours.html
var pages = Site.Render();
var name = args.FirstOrDefault("index.html");
if (!pages.TryGetValue(name, out var html))
{
    Console.Error.WriteLine($"There is no page {name}. Use one of: {string.Join(", ", pages.Keys)}.");
    return 1;
}

Console.WriteLine(html);
return 0;
