using Comptime;

foreach (var (path, sql) in Embed.TextFiles("queries/*.sql"))
{
    Console.Write($"{path}: {sql}");
}

// A misspelled key or day fails the build, and the program has no JSON parser to start.
foreach (var report in Embed.Json<IReadOnlyList<Report>>("reports.json"))
{
    Console.WriteLine($"{report.Title} runs on {report.Day}, with {report.Rows} rows.");
}

sealed record Report(string Title, DayOfWeek Day, int Rows = 100);
