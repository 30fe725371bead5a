namespace Comptime.Sandbox.Values.Families;

/// <summary>Dates, times and lengths of time.</summary>
static class TimeRecipes
{
    public static Recipe Describe(DateTime time) => Recipe.New<DateTime>(time.Ticks, time.Kind);

    public static Recipe Describe(DateTimeOffset time) => Recipe.New<DateTimeOffset>(time.Ticks, time.Offset);

    public static Recipe Describe(TimeSpan span) => Recipe.New<TimeSpan>(span.Ticks);

    public static Recipe Describe(DateOnly date) => Recipe.New<DateOnly>(date.Year, date.Month, date.Day);

    public static Recipe Describe(TimeOnly time) => Recipe.New<TimeOnly>(time.Ticks);
}
