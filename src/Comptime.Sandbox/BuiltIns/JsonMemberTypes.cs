using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;

namespace Comptime.Sandbox.BuiltIns;

/// <summary>
/// Finds the type of the member at which reading failed. For a constructor parameter, the serializer's own message
/// names the type that declares it.
/// </summary>
static class JsonMemberTypes
{
    const string StepPattern = @"\.(?<key>[^.\[]*)|\['(?<key>.*?)'\](?=[.\[]|$)|\[[0-9]+\]";

    /// <param name="root">The type that was being read.</param>
    /// <param name="path">The serializer's path, such as <c>$.routes[1]['max age']</c>.</param>
    /// <param name="options">The options that it was being read with.</param>
    /// <returns>Null if the path does not end at a member.</returns>
    public static Type? Find(Type root, string path, JsonSerializerOptions options)
    {
        var type = root;
        Type? memberType = null;
        foreach (Match step in Regex.Matches(path, StepPattern))
        {
            var owner = options.GetTypeInfo(WithoutNullable(type));
            memberType = FindMember(owner, step.Groups["key"].Value);
            type = memberType ?? owner.ElementType;
            if (type is null)
            {
                return null;
            }
        }

        return memberType is null ? null : WithoutNullable(memberType);
    }

    static Type? FindMember(JsonTypeInfo owner, string key)
    {
        // The path does not say which derived type was being read, so all that have the member must agree.
        var derivedTypes = owner.PolymorphismOptions?.DerivedTypes ?? [];
        var memberTypes = derivedTypes
            .SelectMany(derived => owner.Options.GetTypeInfo(derived.DerivedType).Properties)
            .Concat(owner.Properties)
            .Where(property => property.Name.Equals(key, StringComparison.OrdinalIgnoreCase))
            .Select(property => property.PropertyType)
            .Distinct()
            .ToList();
        return memberTypes.Count == 1 ? memberTypes[0] : null;
    }

    static Type WithoutNullable(Type type) => Nullable.GetUnderlyingType(type) ?? type;
}
