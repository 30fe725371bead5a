namespace Comptime.Tests.Code;

/// <summary>Macros that expand to their first argument, and methods that tell their caller's place.</summary>
static class PassThroughMacros
{
    public const string Source = """

        static class S
        {
            public static int Line([System.Runtime.CompilerServices.CallerLineNumber] int line = 0) => line;
            public static string Here([System.Runtime.CompilerServices.CallerFilePath] string file = "") => file;
            [ComptimeExpand(nameof(First))] public static T Same<T>(this T value) => value;
            [ComptimeExpand(nameof(First))] public static Span<int> Cells(Span<int> cells) => cells;
            [ComptimeExpand(nameof(First))] public static long Wide(int value) => value;
            [ComptimeExpand(nameof(First))] public static int Bound(dynamic value) => value;
            static string First(MacroCall call) => call.Arguments[0].Code;
        }
        """;
}
