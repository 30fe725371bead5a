using System.Reflection;

namespace Comptime.Sandbox.Declarations;

/// <summary>Runs an attached macro for one use of its attribute.</summary>
static class AttachRunner
{
    const BindingFlags AnyInstance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <param name="payload">Names the macro.</param>
    /// <param name="roots">The target, and the attribute as it was written.</param>
    public static void Run(JobPayload.Attach payload, RemoteNode[] roots)
    {
        var target = roots[0].AsDeclaration();
        var attribute = AttributeFactory.Create(roots[1]);
        var owner = attribute.GetType();
        for (var depth = 0; depth < payload.InheritanceDepth; depth++)
        {
            owner = owner.BaseType!;
        }

        var method = owner.GetMethod(payload.Method, AnyInstance, [typeof(MacroDeclaration)])!;
        var result = method.Invoke(attribute, BindingFlags.DoNotWrapExceptions, null, [target], null);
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
