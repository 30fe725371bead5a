using System.Net;

namespace Comptime.Sandbox.Values.Families;

/// <summary>IP addresses and end points.</summary>
static class NetworkRecipes
{
    public static Recipe Describe(IPAddress address) =>
        Recipe.Call(typeof(IPAddress), nameof(IPAddress.Parse), address.ToString()).Mutable();

    public static Recipe Describe(IPEndPoint endPoint) =>
        Recipe.New<IPEndPoint>(Recipe.WithStaticType(endPoint.Address), endPoint.Port).Mutable();
}
