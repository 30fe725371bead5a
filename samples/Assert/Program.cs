try
{
    Assert.That(args.Length > 0);
    Console.WriteLine("No assertion failed.");
}
catch (InvalidOperationException failure)
{
    Console.WriteLine(failure.Message);
}
