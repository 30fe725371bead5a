using System.ComponentModel;
using Microsoft.Extensions.DependencyInjection;

namespace Shop;

[EnumHelpers]
enum Status
{
    [Description("Waiting for payment")]
    Open,
    Shipped,
}

[TypedId<int>]
readonly partial record struct OrderId;

[Builder, Equatable]
sealed partial record Order(OrderId Id, string[] Items, Status Status = Status.Open);

sealed record OrderView(string Id, Status Status);

static partial class Views
{
    [Map]
    public static partial OrderView ToView(Order order);

    static string ToText(OrderId id) => $"#{id}";
}

[Notify]
sealed partial class Cart
{
    public partial int Count { get; set; }
}

interface IPrices
{
    string Currency { get; }

    Task<decimal> Find(string item);
}

/// <summary>Stands for a slow server, whose first answer is lost.</summary>
[Service(ServiceLifetime.Singleton)]
sealed partial class RemotePrices : IPrices
{
    int requests;

    public string Currency => "EUR";

    [Cached, Retry<IOException>(3)]
    public async Task<decimal> Find(string item)
    {
        Console.WriteLine($"request {++requests} for {item}");
        await Task.Yield();
        return requests == 1 ? throw new IOException("The connection was lost.") : item.Length;
    }
}

sealed partial class HalfPrices(IPrices prices) : IPrices
{
    [Proxy]
    readonly IPrices prices = prices;

    public async Task<decimal> Find(string item) => await prices.Find(item) / 2;
}

[Service, Inject]
sealed partial class Checkout
{
    readonly IPrices prices;

    [Timed]
    public async Task<string> Total(Order order)
    {
        IPrices sale = new HalfPrices(prices);
        var total = 0m;
        foreach (var item in order.Items)
        {
            total += await sale.Find(item);
        }

        return $"{total} {sale.Currency}";
    }
}

static partial class Services
{
    [RegisterServices]
    public static partial void AddShop(this IServiceCollection services);
}
