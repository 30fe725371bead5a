var shop = args.FirstOrDefault("north & south");

Console.WriteLine(Routes.Url("item", shop, 42));
Console.WriteLine(Routes.Url("search", "tea/coffee?", 9.5));
