namespace Comptime.Sandbox.Declarations;

/// <summary>Finds the node of the model for a type in the sandbox.</summary>
static class ModelTypes
{
    public static RemoteNode NodeOf(Type type, RemoteModel model) =>
        model.Project.FindNodes("TypeNamed", type.FullName!).Single();
}
