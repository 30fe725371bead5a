using System.Collections;
using Comptime;

/// <summary>Compares a type by its public properties, and a collection among them by its items, in order.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct)]
sealed class EquatableAttribute : Attribute
{
    [ComptimeAttach]
    void Apply(MacroDeclaration type)
    {
        var properties = type
            .AllProperties.Where(found => found is { IsStatic: false, Getter.IsPublic: true })
            .ToList();
        var comparisons = string.Concat(properties.Select(property => $" && {Comparison(property)}"));
        var same = $"other is {type.Type} that && GetType() == that.GetType(){comparisons}";
        var hashed = properties.Where(property => !IsCollection(property.Type));
        type.AddMembers(
            $$"""
            public override int GetHashCode()
            {
                var hash = new global::System.HashCode();
                {{string.Concat(hashed.Select(property => $"hash.Add(this.{property.Code});"))}}
                return hash.ToHashCode();
            }
            """
        );

        var operand = type.Type.IsValueType ? $"{type.Type}" : $"{type.Type}?";
        if (type.IsRecord)
        {
            // The compiler writes the rest, and all of it calls this method.
            type.AddMembers($"public {(type.IsSealed ? "" : "virtual")} bool Equals({operand} other) => {same};");
            return;
        }

        // All of these call the override, so a derived class is compared in full through a base reference too.
        type.AddBaseType($"global::System.IEquatable<{type.Type}>");
        type.AddMembers(
            $"""
            public override bool Equals(object? other) => {same};
            public bool Equals({operand} other) => Equals((object?)other);
            public static bool operator ==({operand} left, {operand} right) => Equals(left, right);
            public static bool operator !=({operand} left, {operand} right) => !Equals(left, right);
            """
        );
    }

    static string Comparison(MacroDeclaration property)
    {
        var method = IsCollection(property.Type) ? nameof(Equality.SameItems) : nameof(Equality.Same);
        return $"global::Equality.{method}(this.{property.Code}, that.{property.Code})";
    }

    static bool IsCollection(MacroType type) =>
        type != MacroType.Of<string>() && type.IsAssignableTo(MacroType.Of<IEnumerable>());
}

static class Equality
{
    public static bool Same<T>(T left, T right) => EqualityComparer<T>.Default.Equals(left, right);

    public static bool SameItems(IEnumerable? left, IEnumerable? right) =>
        left is null || right is null ? left == right : left.Cast<object>().SequenceEqual(right.Cast<object>());
}
