using Comptime;

foreach (var (path, sql) in Embed.TextFiles("queries/*.sql"))
{
    Console.Write($"{path}: {sql}");
}

// A missing title or a misspelled day fails the build, and the program parses no JSON when it starts.
foreach (var report in Embed.Json<IReadOnlyList<Report>>("reports.json"))
{
    Console.WriteLine($"{report.Title} runs on {report.Day}, with {report.Rows} rows.");
}

sealed record Report(string Title, DayOfWeek Day, int Rows = 100);
