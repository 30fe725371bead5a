namespace Comptime.Tests.Values;

[TestClass]
public sealed class GuessedArguments
{
    [TestMethod]
    public void ArgumentsThatOnlyShapeTheObjectAreFound() =>
        Snippet.AssertSameMeaning(
            """
            using System.Collections;
            using System.Collections.ObjectModel;

            Show(ThisBuild.Eval(() => new Coder(Mode.Text, strict: false)).Mask);
            Show(ThisBuild.Eval(() => new Marker("é-", 3)).Bytes);
            Show(ThisBuild.Eval(() => new Pool(5, 7)).ToString());
            Show(ThisBuild.Eval(() => new Table(9) { { "a", 1 }, { "b", 2 } }).ToString());
            Show(ThisBuild.Eval(() => new Steps([3, 4]))[1]);
            Show(ThisBuild.Eval(() => new Quiet { NewLine = "|" }).NewLine);
            Show(ThisBuild.Eval(() => new System.Globalization.IdnMapping { AllowUnassigned = true }).AllowUnassigned);

            enum Mode { Phrase, Text }
            class Coder(Mode mode, bool strict = true)
            {
                public long Mask { get; } = (mode == Mode.Phrase ? 16 : 32) + (strict ? 1 : 0);
            }
            readonly struct Marker(string text, int state)
            {
                public readonly byte[] Bytes = System.Text.Encoding.UTF8.GetBytes(text);
                public readonly int State = state;
            }
            class Pool(int small, int large)
            {
                readonly Bucket first = new(small), second = new(large);
                public override string ToString() => $"{first.Slots.Length} {second.Slots.Length}";
                class Bucket(int count) { public readonly string[] Slots = new string[count]; }
            }
            class Table(int capacity = 0) : IReadOnlyCollection<KeyValuePair<string, int>>
            {
                readonly KeyValuePair<string, int>[] pairs = new KeyValuePair<string, int>[capacity];
                public int Count { get; private set; }
                public void Add(string key, int value) => pairs[Count++] = new(key, value);
                public IEnumerator<KeyValuePair<string, int>> GetEnumerator() => pairs.Take(Count).GetEnumerator();
                IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
                public override string ToString() => string.Concat(pairs);
            }
            class Steps(IList<int> numbers) : ReadOnlyCollection<int>(numbers);
            class Quiet : TextWriter
            {
                public override System.Text.Encoding Encoding => System.Text.Encoding.UTF8;
                public override string NewLine { get => base.NewLine; set => base.NewLine = value; }
            }
            """
        );

    [TestMethod]
    public void AnArgumentThatLeavesNoTraceIsNotMadeUp() =>
        Snippet.AssertReports(
            """
            ThisBuild.Eval(() => new Store(wipe: true)); // CT0005
            ThisBuild.Eval(() => new Stamp(dated: true)); // CT0005

            class Store
            {
                public static int Wipes;
                public Store(bool wipe) { if (wipe) Wipes++; }
            }
            class Stamp(bool dated) { public DateTime Day { get; } = dated ? DateTime.UtcNow.Date : default; }
            """,
            "Store has no accessible constructor",
            "reads the clock"
        );
}
