using System.Reflection;

namespace Comptime.Tests.Harness;

/// <summary>The checkout that the tests were built from.</summary>
static class Repository
{
    public static string Root { get; } =
        typeof(Repository)
            .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(found => found.Key == "RepositoryRoot")
            .Value!;

    public static string Configuration { get; } =
        typeof(Repository).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration;
}
