using Mono.Cecil;

namespace Comptime.Engine.Calls;

/// <summary>Recognizes the pools and caches of libraries by their names and their methods.</summary>
static class ObjectPools
{
    /// <summary>
    /// Whether a type only saves work: it lends out any of its objects and takes it back, or remembers the text that it
    /// made for a key. Neither gives a caller a way to leave data for the next.
    /// </summary>
    public static bool IsPool(TypeReference reference)
    {
        if (reference.IsArray || reference.GetElementType() is not TypeDefinition type)
        {
            return reference.Name is "ArrayPool`1" or "ObjectPool`1";
        }

        var isNamedSo =
            type.Name.Contains("Pool", StringComparison.Ordinal)
            || type.Name.Contains("Cache", StringComparison.Ordinal);
        var lends = type.Methods.Any(Lends);
        var takesBack = type.Methods.Any(method =>
            method is { Name: "Release" or "Return" or "Free", Parameters: [_] }
        );
        if (isNamedSo && ((lends && takesBack) || OnlyComputesText(type)))
        {
            return true;
        }

        return type.BaseType is not null && IsPool(type.BaseType);
    }

    // An array is asked for by its length.
    static bool Lends(MethodDefinition method) =>
        method
            is { Name: "Get" or "Rent" or "Allocate", HasParameters: false }
                or { Name: "Rent", ReturnType.IsArray: true };

    static bool OnlyComputesText(TypeDefinition type)
    {
        var offered = type.Methods.Where(method => !method.IsPrivate && !method.IsConstructor).ToList();
        return offered.Count > 0
            && offered.TrueForAll(method => method is { Name: "Get", Parameters: [_], ReturnType.Name: "String" });
    }
}
