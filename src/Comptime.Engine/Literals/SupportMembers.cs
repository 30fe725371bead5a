namespace Comptime.Engine.Literals;

/// <summary>The small members that written code leans on. The program gets only those that it uses.</summary>
sealed class SupportMembers(string className)
{
    /// <summary>Keeps a literal from being a constant, which would pick other overloads, fold arithmetic and raise warnings.</summary>
    public static readonly Member Of = new("Of", "internal static T Of<T>(T value) => value;");

    public static readonly Member OfNullable = new(
        "OfNullable",
        "internal static string? OfNullable(string? value) => value;"
    );
    public static readonly Member Nop = new("Nop", "internal static void Nop() { }");
    public static readonly Member Cut = new(
        "Cut",
        "internal static global::System.Exception Cut() => new global::System.InvalidOperationException();"
    );

    public static readonly Member Block = new(
        "Blk",
        """
        internal static void Blk(global::System.IO.BinaryReader data, global::System.Array items)
        {
            var length = global::System.Buffer.ByteLength(items);
            var buffer = new byte[global::System.Math.Min(length, 65536)];
            for (int done = 0, count; done < length; done += count)
            {
                count = data.Read(buffer, 0, global::System.Math.Min(buffer.Length, length - done));
                global::System.Buffer.BlockCopy(buffer, 0, items, done, count);
            }
        }
        """
    );

    public static readonly Member Text = new(
        "Str",
        """
        internal static string Str(global::System.IO.BinaryReader data)
        {
            var kind = data.ReadByte();
            if (kind == 0) return null;
            var bytes = data.ReadBytes(data.ReadInt32());
            if (kind == 1) return global::System.Text.Encoding.UTF8.GetString(bytes);
            var letters = new char[bytes.Length / 2];
            global::System.Buffer.BlockCopy(bytes, 0, letters, 0, bytes.Length);
            return new string(letters);
        }
        """
    );

    public static readonly Member AsyncSequence = new(
        "Seq",
        """
        internal sealed class Seq<T> : global::System.Collections.Generic.IAsyncEnumerable<T>, global::System.Collections.Generic.IAsyncEnumerator<T>
        {
            readonly T[] items;
            int index = -1;
            internal Seq(T[] items) => this.items = items;
            public T Current => items[index];
            public global::System.Collections.Generic.IAsyncEnumerator<T> GetAsyncEnumerator(global::System.Threading.CancellationToken token) =>
                new Seq<T>(items);
            public global::System.Threading.Tasks.ValueTask<bool> MoveNextAsync() =>
                new global::System.Threading.Tasks.ValueTask<bool>(++index < items.Length);
            public global::System.Threading.Tasks.ValueTask DisposeAsync() => default(global::System.Threading.Tasks.ValueTask);
        }
        """
    );

    readonly HashSet<Member> used = [];

    /// <summary>The class that holds these members and the literals.</summary>
    public string ClassName => className;

    public IEnumerable<string> Declarations =>
        used.OrderBy(member => member.Name, StringComparer.Ordinal).Select(member => member.Declaration);

    /// <returns>The name by which to use the member.</returns>
    public string Use(Member member)
    {
        used.Add(member);
        return $"{className}.{member.Name}";
    }

    public sealed record Member(string Name, string Declaration);
}
