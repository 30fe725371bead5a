using System.Reflection;

namespace Comptime.Sandbox.Declarations;

/// <summary>Runs an attached macro for one use of its attribute.</summary>
static class AttachRunner
{
    const BindingFlags AnyInstance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <param name="payload">Names the macro.</param>
    /// <param name="types">The attribute's type, and the type that declares the macro, which may be its base.</param>
    /// <param name="roots">The target, and the attribute as it was written.</param>
    public static void Run(JobPayload.Attach payload, Type[] types, RemoteNode[] roots)
    {
        var attribute = AttributeFactory.Create(roots[1], types[0]);
        var method = types[1].GetMethod(payload.Method, AnyInstance, [typeof(MacroDeclaration)])!;
        var result = method.Invoke(attribute, BindingFlags.DoNotWrapExceptions, null, [roots[0].AsDeclaration()], null);
        switch (result)
        {
            case Task task:
                task.GetAwaiter().GetResult();
                break;
            case ValueTask task:
                task.AsTask().GetAwaiter().GetResult();
                break;
        }
    }
}
