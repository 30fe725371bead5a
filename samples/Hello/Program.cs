using Comptime;

Console.WriteLine($"Version {ThisBuild.Version}, built {ThisBuild.Time:u}");
Console.Write(Embed.Text("banner.txt"));
Console.WriteLine($"There are {CountPrimes(1_000_000)} primes below a million.");

[Comptime]
static int CountPrimes(int limit) => Enumerable.Range(2, limit - 2).Count(IsPrime);

// Only the macro uses this, so it is removed from the program too.
static bool IsPrime(int number)
{
    for (var divisor = 2; divisor * divisor <= number; divisor++)
    {
        if (number % divisor == 0)
        {
            return false;
        }
    }

    return true;
}
