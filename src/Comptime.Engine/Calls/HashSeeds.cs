using Mono.Cecil;

namespace Comptime.Engine.Calls;

/// <summary>The methods of well-known libraries that read the clock only to seed a hash table.</summary>
static class HashSeeds
{
    public static bool AreSetBy(MethodDefinition method) =>
        method is { Name: ".cctor", DeclaringType.FullName: "Newtonsoft.Json.DefaultJsonNameTable" };
}
