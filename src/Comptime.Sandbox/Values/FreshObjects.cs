namespace Comptime.Sandbox.Values;

/// <summary>Two objects straight from one constructor, which show what that constructor does by itself.</summary>
sealed class FreshObjects(Func<object> construct)
{
    readonly object first = construct();
    readonly object second = construct();

    /// <summary>
    /// Whether both hold the same object in a member, such as that of a static field. To fill that object would be to
    /// change it for the whole program.
    /// </summary>
    public bool Share(DataMember member) =>
        member.TryGet(first, out var one)
        && member.TryGet(second, out var other)
        && one is not null
        && ReferenceEquals(one, other);

    /// <summary>Whether each holds an object of its own in a member.</summary>
    public bool HaveTheirOwn(DataMember member) =>
        member.TryGet(first, out var content) && content is not null && !Share(member);

    public bool AlreadyHold(DataMember member, object? value) =>
        member.TryGet(first, out var held) && RebuildCheck.AreSame(value, held, member.Type);
}
