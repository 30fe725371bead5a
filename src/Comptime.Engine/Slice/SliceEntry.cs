using Comptime.Engine.Describe;
using Comptime.Engine.Discover;

namespace Comptime.Engine.Slice;

/// <summary>The code that runs one site, in that site's own scope.</summary>
/// <param name="Site">The site.</param>
/// <param name="Identity">Changes when the call does.</param>
/// <param name="Roots">What the code needs.</param>
/// <param name="Body">
/// Writes statements that return a <see cref="Result"/>. It is called only if the entry has to run. Null for a
/// site whose payload says all that there is to do.
/// </param>
sealed record SliceEntry(Site Site, string Identity, IReadOnlyList<UnitDependencies> Roots, Func<string>? Body)
{
    /// <summary>The type that an entry returns: a value with its static type, or null after a void call.</summary>
    public const string Result = "global::System.Tuple<object, global::System.Type>";

    /// <summary>The source of the class that entries call.</summary>
    public const string Support = $$"""
        internal static class __Slice
        {
            static readonly global::System.Collections.Hashtable Known =
                global::System.Collections.Hashtable.Synchronized(new global::System.Collections.Hashtable());

            internal static {{Result}} Of<T>(T value) => new {{Result}}(value, typeof(T));

            internal static {{Result}} Nothing() => Of<object>(null);

            internal static T Once<T>(string name, global::System.Func<T> call)
            {
                if (Known.Contains(name))
                {
                    return (T)Known[name];
                }

                object result = call();
                Known[name] = result;
                return (T)result;
            }

            internal static T Wait<T>(global::System.Func<global::System.Threading.Tasks.Task<T>> call) =>
                call().GetAwaiter().GetResult();

            internal static void Wait(global::System.Func<global::System.Threading.Tasks.Task> call) =>
                call().GetAwaiter().GetResult();
        }
        """;

    /// <summary>The same for equal calls, where that can be told without comparing their tokens.</summary>
    public string? Meaning { get; init; }

    /// <summary>The name that the member around the code must have, if the code can tell.</summary>
    public string? CallerName { get; init; }

    /// <summary>What the sandbox does with the entry.</summary>
    public JobPayload Payload { get; init; } = new JobPayload.Evaluate();

    /// <summary>The nodes of the model that the macro is handed.</summary>
    public IReadOnlyList<ModelNode> ModelRoots { get; init; } = [];

    /// <summary>The same for sites that one method in the slice can serve. Null if a site needs its own.</summary>
    public string? SharedName { get; init; }

    public static bool IsSpan(ITypeSymbol type) => type is { IsRefLikeType: true, Name: "Span" or "ReadOnlySpan" };

    /// <summary>Statements that evaluate an expression and return it as a <see cref="Result"/>.</summary>
    public static string Return(string expression, ITypeSymbol? type = null) =>
        type switch
        {
            { SpecialType: SpecialType.System_Void } => $"{expression}; return null;",
            { TypeKind: TypeKind.Dynamic } => $"return global::__Slice.Of((object){expression});",
            not null when IsSpan(type) => $"return global::__Slice.Of({expression}.ToArray());",
            _ => $"return global::__Slice.Of({expression});",
        };
}

/// <summary>Gives the entry of a site, as the handler of its kind of macro makes it.</summary>
delegate SliceEntry EntryFactory(Site site, DependencyGraph graph);
