namespace Comptime.Engine.Literals;

/// <summary>The small members that generated code calls. The program gets only those that it uses.</summary>
/// <param name="className">The class that holds these members and the literals.</param>
sealed class SupportMembers(string className)
{
    const string Collections = "global::System.Collections.Generic";
    const string Threading = "global::System.Threading";

    /// <summary>
    /// Keeps a literal from being a constant, which would pick other overloads, fold arithmetic and raise warnings.
    /// </summary>
    public static readonly Member NonConstant = new("Of", "internal static T Of<T>(T value) => value;");

    /// <summary>As <see cref="NonConstant"/>, for a string that the compiler must go on taking for nullable.</summary>
    public static readonly Member NonConstantNullable = new(
        "OfNullable",
        "internal static string? OfNullable(string? value) => value;"
    );

    /// <summary>Stands in the place of a call to a void macro.</summary>
    public static readonly Member DoNothing = new("Nop", "internal static void Nop() { }");

    /// <summary>Makes the exception that is thrown where the program can never get.</summary>
    public static readonly Member UnreachableException = new(
        "Cut",
        "internal static global::System.Exception Cut() => new global::System.InvalidOperationException();"
    );

    /// <summary>Fills an array of primitives from a value's program, many elements at a time.</summary>
    public static readonly Member ReadPrimitives = new(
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

    /// <summary>Reads a string as <see cref="ScalarEncoding"/> wrote it.</summary>
    public static readonly Member ReadString = new(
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

    /// <summary>An <see cref="IAsyncEnumerable{T}"/> over an array.</summary>
    public static readonly Member AsyncSequence = new(
        "Seq",
        $$"""
        internal sealed class Seq<T> : {{Collections}}.IAsyncEnumerable<T>, {{Collections}}.IAsyncEnumerator<T>
        {
            readonly T[] items;
            int index = -1;
            internal Seq(T[] items) => this.items = items;
            public T Current => items[index];
            public {{Collections}}.IAsyncEnumerator<T> GetAsyncEnumerator({{Threading}}.CancellationToken token) =>
                new Seq<T>(items);
            public {{Threading}}.Tasks.ValueTask<bool> MoveNextAsync() =>
                new {{Threading}}.Tasks.ValueTask<bool>(++index < items.Length);
            public {{Threading}}.Tasks.ValueTask DisposeAsync() => default({{Threading}}.Tasks.ValueTask);
        }
        """
    );

    readonly HashSet<Member> used = [];

    /// <summary>The class that holds these members and the literals.</summary>
    public string ClassName => className;

    /// <summary>The members that have been used, in the order of their names.</summary>
    public IEnumerable<string> Declarations =>
        used.OrderBy(member => member.Name, StringComparer.Ordinal).Select(member => member.Declaration);

    /// <summary>The name by which code knows a member. Asking for it does not add the member to the program.</summary>
    public string NameOf(Member member) => $"{className}.{member.Name}";

    /// <summary>Adds a member to the program.</summary>
    /// <returns>The name by which code knows it.</returns>
    public string Use(Member member)
    {
        used.Add(member);
        return NameOf(member);
    }

    public sealed record Member(string Name, string Declaration);
}
