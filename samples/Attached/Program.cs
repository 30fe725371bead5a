using Microsoft.Extensions.DependencyInjection;
using Shop;

// [EnumHelpers]
Console.WriteLine(string.Join(", ", Status.All.Select(status => status.Label)));

// [TypedId], [Builder] and [Equatable]
var order = new Order.Builder().WithId(OrderId.Parse("7")).WithItems(["tea", "milk", "tea"]).Build();
Console.WriteLine(order == new Order(new OrderId(7), ["tea", "milk", "tea"]));

// [Map]
Console.WriteLine(Views.ToView(order));

// [Notify]
var cart = new Cart();
cart.PropertyChanged += (_, change) => Console.WriteLine($"{change.PropertyName} is now {cart.Count}");
cart.Count = 3;
cart.Count = 3;

// [RegisterServices] and [Inject]
var services = new ServiceCollection();
services.AddShop();
using var provider = services.BuildServiceProvider();
var checkout = provider.GetRequiredService<Checkout>();

// [Timed], [Proxy], [Cached] and [Retry]
Timings.Measured += (method, time) => Console.WriteLine($"{method} took {time.TotalMilliseconds:F0} ms");
Console.WriteLine(await checkout.Total(order));
