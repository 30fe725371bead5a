namespace Comptime.Sandbox.Values;

/// <summary>
/// Restores the objects that a constructor makes for get-only members, at any depth, as the initializer
/// <c>new Options { Smtp = { Host = "mail" } }</c> does.
/// </summary>
/// <param name="original">The object to restore.</param>
/// <param name="fresh">What its constructor makes.</param>
/// <param name="access">Which members the written code can use.</param>
sealed class NestedRefills(object original, FreshObjects fresh, MemberAccessScope access)
{
    readonly HashSet<object> visited = new(ReferenceEqualityComparer.Instance) { original };
    readonly List<Recipe> fills = [];

    /// <summary>The fills that restore what some of the original's members hold.</summary>
    public List<Recipe> Describe(DataMember[] getOnlyMembers)
    {
        foreach (var member in getOnlyMembers)
        {
            RestoreContent(member, holder: original);
        }

        return fills;
    }

    /// <param name="member">The way from the original to the content.</param>
    /// <param name="holder">The object that declares the last member on that way.</param>
    void RestoreContent(DataMember member, object holder)
    {
        if (member.Type.IsValueType || !member.TryGet(original, out var content) || !RuntimeTypes.HasIdentity(content))
        {
            return;
        }

        // Filling an object that the getter makes anew would change nothing.
        if (!RuntimeTypes.HoldsInField(holder, content) || !fresh.HaveTheirOwn(member) || !visited.Add(content))
        {
            return;
        }

        if (!RuntimeTypes.IsFramework(member.Type))
        {
            foreach (var part in DataMember.AllOf(member.Type).Where(access.CanGet))
            {
                RestorePart(part.Within(member), content);
            }
        }

        if (CollectionRefills.IsCollection(member))
        {
            fills.AddRange(CollectionRefills.RefillMember(original.GetType(), member, content));
        }
    }

    void RestorePart(DataMember part, object holder)
    {
        var canAssign = access.CanSet(part) && !access.NeedsPrivateAccess(part.Info) && !part.IsInitOnly;
        if (!canAssign)
        {
            RestoreContent(part, holder);
            return;
        }

        if (part.TryGet(original, out var value) && NeedsAssignment(part, value))
        {
            fills.Add(FillSteps.Assign(original.GetType(), part).With([value]));
        }
    }

    bool NeedsAssignment(DataMember part, object? value)
    {
        // A reference back to an enclosing object is the constructor's work.
        if (value is not null && visited.Contains(value))
        {
            return false;
        }

        // A setter with a body may note that it was called, and a default such as a delegate cannot be written.
        var isPlainScalar = part.IsFieldOrAutoProperty && RuntimeTypes.IsScalar(part.Type);
        return isPlainScalar || !fresh.AlreadyHold(part, value);
    }
}
