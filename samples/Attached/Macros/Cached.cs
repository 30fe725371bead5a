using Comptime;

/// <summary>Remembers a method's result for each list of arguments. A failure is not remembered.</summary>
[AttributeUsage(AttributeTargets.Method)]
sealed class CachedAttribute : Attribute
{
    [ComptimeAttach]
    void Apply(MacroDeclaration method)
    {
        var type = method.ContainingType!;
        var result = method.Type.AwaitedType ?? method.Type;
        if (result.IsVoid || method.IsIterator || method.TypeParameters.Count > 0)
        {
            method.Error($"'{method.Name}' must return a value, and must not be generic or an iterator.");
            return;
        }

        if (method.Parameters.Any(parameter => parameter.RefKind != "" || parameter.Type.IsRefStruct))
        {
            method.Error($"The arguments of '{method.Name}' are kept, so none can be a reference or a span.");
            return;
        }

        if (!method.IsStatic && (type.IsRecord || type.Type.IsValueType))
        {
            method.Error($"Copies of a '{type.Name}' would share one cache. Make '{method.Name}' static.");
            return;
        }

        // A tuple needs two elements, and the method may have fewer parameters.
        var keyType = string.Concat(method.Parameters.Select(parameter => $", {parameter.Type}"));
        var arguments = string.Concat(method.Parameters.Select(parameter => $", {parameter.Code}"));
        var cache = method.Unique("cache");
        var key = method.Unique("key");
        var known = method.Unique("known");
        type.AddMembers(
            $"""
            {(method.IsStatic ? "static" : "")} readonly
            global::System.Collections.Concurrent.ConcurrentDictionary<(int, int{keyType}), {result}> {cache} = new();
            """
        );
        method.SetBody(
            $"""
            var {key} = (0, 0{arguments});
            if ({cache}.TryGetValue({key}, out var {known})) return {known};
            return {cache}.GetOrAdd({key}, {method.Result});
            """
        );
    }
}
