using Comptime;

/// <summary>Makes a struct an id that holds a <typeparamref name="T"/>, and that no other id converts to.</summary>
[AttributeUsage(AttributeTargets.Struct)]
sealed class TypedIdAttribute<T> : Attribute
    where T : IComparable<T>, IParsable<T>
{
    [ComptimeAttach]
    void Apply(MacroDeclaration id)
    {
        var value = MacroType.Of<T>();
        id.AddBaseType($"global::System.IComparable<{id.Type}>");
        id.AddMembers(
            $$"""
            public {{id.Code}}({{value}} value) => Value = value;

            public {{value}} Value { get; }

            public static {{id.Type}} Parse(string text) => new(global::IdText.Parse<{{value}}>(text));

            public override string ToString() => global::System.FormattableString.Invariant($"{Value}");

            public int CompareTo({{id.Type}} other) =>
                global::System.Collections.Generic.Comparer<{{value}}>.Default.Compare(Value, other.Value);
            """
        );

        // The compiler writes a record's equality.
        if (!id.IsRecord)
        {
            id.AddBaseType($"global::System.IEquatable<{id.Type}>");
            id.AddMembers(
                $"""
                public bool Equals({id.Type} other) =>
                    global::System.Collections.Generic.EqualityComparer<{value}>.Default.Equals(Value, other.Value);
                public override bool Equals(object? other) => other is {id.Type} id && Equals(id);
                public override int GetHashCode() => global::System.HashCode.Combine(Value);
                public static bool operator ==({id.Type} left, {id.Type} right) => left.Equals(right);
                public static bool operator !=({id.Type} left, {id.Type} right) => !left.Equals(right);
                """
            );
        }
    }
}

static class IdText
{
    public static T Parse<T>(string text)
        where T : IParsable<T> => T.Parse(text, System.Globalization.CultureInfo.InvariantCulture);
}
