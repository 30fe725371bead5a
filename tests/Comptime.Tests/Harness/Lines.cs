namespace Comptime.Tests.Harness;

static class Lines
{
    /// <summary>Compares two lists, and shows the lines that only one of them has.</summary>
    public static void AssertEqual(IEnumerable<string> expected, IEnumerable<string> actual, string context = "")
    {
        var wanted = expected.ToList();
        var got = actual.ToList();
        if (!wanted.SequenceEqual(got))
        {
            List<string> differences =
            [
                .. wanted.Except(got).Select(line => "missing: " + line),
                .. got.Except(wanted).Select(line => "extra:   " + line),
            ];
            var shown =
                differences.Count > 0 ? differences : [.. wanted.Prepend("expected:"), .. got.Prepend("actual:")];
            Assert.Fail($"\n{string.Join('\n', shown.Select(line => line[..Math.Min(line.Length, 600)]))}\n{context}");
        }
    }
}
