using Comptime;

Console.WriteLine($"Version {ThisBuild.Version}, built {ThisBuild.Time:u}");
Console.Write(Embed.Text("banner.txt"));
Console.WriteLine($"There are {CountPrimes(1_000_000)} primes below a million.");

[Comptime]
static int CountPrimes(int limit) =>
    Enumerable.Range(2, limit - 2).Count(n => Enumerable.Range(2, (int)Math.Sqrt(n) - 1).All(d => n % d != 0));
