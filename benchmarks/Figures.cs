namespace Benchmarks;

/// <summary>Sums up measurements, and prints them in columns.</summary>
static class Figures
{
    const int NameWidth = 46;
    const int FigureWidth = 24;

    public static double Median(IEnumerable<double> figures)
    {
        var sorted = figures.Order().ToList();
        return sorted[sorted.Count / 2];
    }

    public static void PrintRow(string name, params string[] figures)
    {
        var columns = figures.Select(figure => figure.PadLeft(FigureWidth));
        Console.WriteLine("  " + name.PadRight(NameWidth) + string.Concat(columns));
    }
}
