namespace Comptime.Sandbox.Values.Families;

/// <summary>Tasks are waited for, and written as completed.</summary>
static class TaskRecipes
{
    public static Recipe Describe<T>(Task<T> task)
    {
        // The task of an async method that returns no value is a Task<T> of a hidden T.
        if (typeof(T).Name == "VoidTaskResult")
        {
            return Describe((Task)task);
        }

        var result = task.GetAwaiter().GetResult();
        return Recipe.CallGeneric(typeof(Task), nameof(Task.FromResult), [typeof(T)], Recipe.WithStaticType(result));
    }

    public static Recipe Describe(Task task)
    {
        task.GetAwaiter().GetResult();
        return Recipe.StaticMember(typeof(Task), nameof(Task.CompletedTask), Task.CompletedTask);
    }

    public static Recipe Describe<T>(ValueTask<T> task)
    {
        var result = task.AsTask().GetAwaiter().GetResult();
        return Recipe.New<ValueTask<T>>(Recipe.WithStaticType(result));
    }

    public static Recipe Describe(ValueTask task)
    {
        task.AsTask().GetAwaiter().GetResult();
        return Recipe.Default<ValueTask>();
    }
}
