namespace Comptime.Sandbox.Values.Families;

/// <summary>Tasks are waited for, and written as completed.</summary>
static class TaskKinds
{
    // The task of an async method that returns no value is a Task<T> of a hidden T.
    public static Recipe Describe<T>(Task<T> task) =>
        typeof(T).Name == "VoidTaskResult"
            ? Describe((Task)task)
            : Recipe.Call(typeof(Task), nameof(Task.FromResult), [typeof(T)], Recipe.As(task.GetAwaiter().GetResult()));

    public static Recipe Describe(Task task)
    {
        task.GetAwaiter().GetResult();
        return Recipe.Get(typeof(Task), nameof(Task.CompletedTask), Task.CompletedTask);
    }

    public static Recipe Describe<T>(ValueTask<T> task) =>
        Recipe.New<ValueTask<T>>(Recipe.As(task.AsTask().GetAwaiter().GetResult()));

    public static Recipe Describe(ValueTask task)
    {
        task.AsTask().GetAwaiter().GetResult();
        return Recipe.Default<ValueTask>();
    }
}
