using Comptime;

/// <summary>Runs a method again if it throws a <typeparamref name="TException"/>, up to a number of attempts.</summary>
[AttributeUsage(AttributeTargets.Method)]
sealed class RetryAttribute<TException>(int attempts) : Attribute
    where TException : Exception
{
    [ComptimeAttach]
    void Apply(MacroDeclaration method)
    {
        if (method.IsIterator)
        {
            method.Error($"'{method.Name}' would yield its first items twice. Return a list instead.");
            return;
        }

        var attempt = method.Unique("attempt");
        method.SetBody(
            $$"""
            for (var {{attempt}} = 1; ; {{attempt}}++)
            {
                try { {{method.Body}} }
                catch ({{MacroType.Of<TException>()}}) when ({{attempt}} < {{attempts}}) { }
            }
            """
        );
    }
}
