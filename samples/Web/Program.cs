using Comptime;
using Microsoft.AspNetCore.Http.HttpResults;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddRazorComponents();

var app = builder.Build();
app.MapGet("/", () => new RazorComponentResult<Web.Home>());
app.MapGet("/site.css", () => Results.File(Path.Join(AppContext.BaseDirectory, "site.css"), "text/css"));
app.Run();

static class Stylesheet
{
    [ComptimeFinish]
    static void Write() => Styles.Sheet.Write("generated/site.css");
}
