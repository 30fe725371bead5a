namespace Comptime.Sandbox.Declarations;

/// <summary>Makes attributes from their arguments, as the model gives them.</summary>
static class AttributeFactory
{
    /// <summary>The attributes of a declaration that are of a type, or of one derived from it.</summary>
    public static IReadOnlyList<Attribute> CreateAll(RemoteNode declaration, Type type) =>
        [.. declaration.FindNodes("Attributes", type.FullName!).Select(attribute => Create(attribute, type))];

    public static Attribute Create(RemoteNode attribute, Type type)
    {
        var arguments = attribute.FindNodes("Arguments").Select(argument => argument.ReadValue("Value"));
        return (Attribute)Activator.CreateInstance(type, [.. arguments])!;
    }
}
